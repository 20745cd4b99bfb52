% Insertion sort keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/parts/place.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    insertionsort(Xs, Ys).
