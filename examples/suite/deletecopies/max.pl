% Deleting copies keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    delete_copies(Xs, Ys).
