% Quicksort keeps the number of occurrences of every integer.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/parts/partition.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), quicksort(Xs, Ys).
