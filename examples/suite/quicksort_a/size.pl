% Quicksort with an accumulator keeps the length.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/parts/sort_onto.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), quicksort(Xs, Ys).
