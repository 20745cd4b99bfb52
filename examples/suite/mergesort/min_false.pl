% Mergesort keeps the minimum.
% False. The bug: split/3 that deals in pairs and loses an element that is left over.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/faulty/split_drops_odd_one.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    mergesort(Xs, Ys).
