% Deleting copies keeps the minimum.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    delete_copies(Xs, Ys).
