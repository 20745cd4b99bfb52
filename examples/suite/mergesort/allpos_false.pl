% Mergesort returns only positive elements exactly if it is given only such.
% False. The bug: split/3 that deals in pairs and loses an element that is left over.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/faulty/split_drops_odd_one.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), mergesort(Xs, Ys).
