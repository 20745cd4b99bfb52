% Quicksort with an accumulator keeps the length.
% False. The bug: sort_onto/3 that starts the upper part afresh.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/faulty/sort_onto_forgets_accumulator.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), quicksort(Xs, Ys).
