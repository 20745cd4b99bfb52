% Quicksort keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/parts/partition.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    quicksort(Xs, Ys).
