% Mergesort keeps the minimum.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/parts/split.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    mergesort(Xs, Ys).
