% Selection sort keeps the minimum.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/parts/pick.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    selectsort(Xs, Ys).
