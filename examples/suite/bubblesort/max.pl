% Bubblesort keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/parts/bubble.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    bubblesort(Xs, Ys).
