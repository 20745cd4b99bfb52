% Bubblesort keeps the maximum.
% False. The bug: bubble/4 with half a swap: the smaller neighbour overwrites the larger.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/faulty/bubble_copies_smaller.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    bubblesort(Xs, Ys).
