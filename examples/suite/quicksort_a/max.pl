% Quicksort with an accumulator keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/parts/sort_onto.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    quicksort(Xs, Ys).
