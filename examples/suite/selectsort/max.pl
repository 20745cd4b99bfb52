% Selection sort keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/parts/pick.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    selectsort(Xs, Ys).
