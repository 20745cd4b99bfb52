% Quicksort keeps the length.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/parts/partition.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), quicksort(Xs, Ys).
