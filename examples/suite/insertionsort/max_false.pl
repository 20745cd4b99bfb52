% Insertion sort keeps the maximum.
% False. The bug: place/3 that puts X in the place of the next element.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/faulty/place_overwrites.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    insertionsort(Xs, Ys).
