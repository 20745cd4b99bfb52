% Mergesort returns only positive elements exactly if it is given only such.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/parts/split.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), mergesort(Xs, Ys).
