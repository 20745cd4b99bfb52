% Quicksort with an accumulator keeps the number of occurrences of every integer.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/parts/sort_onto.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), quicksort(Xs, Ys).
