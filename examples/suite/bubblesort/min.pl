% Bubblesort keeps the minimum.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/parts/bubble.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    bubblesort(Xs, Ys).
