% Bubblesort keeps the minimum.
% False. The bug: bubble/4 with half a swap: the larger neighbour overwrites the smaller.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/faulty/bubble_copies_larger.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    bubblesort(Xs, Ys).
