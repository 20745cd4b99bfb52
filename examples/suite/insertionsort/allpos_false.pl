% Insertion sort returns only positive elements exactly if it is given only such.
% False. The bug: place/3 that does not copy the elements it passes.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/faulty/place_drops_smaller.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), insertionsort(Xs, Ys).
