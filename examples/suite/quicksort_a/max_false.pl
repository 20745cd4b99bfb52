% Quicksort with an accumulator keeps the maximum.
% False. The bug: sort_onto/3 that starts the upper part afresh.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/faulty/sort_onto_forgets_accumulator.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    quicksort(Xs, Ys).
