% Selection sort returns only positive elements exactly if it is given only such.
% False. The bug: pick/4 that goes on with the beaten candidate.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_keeps_candidate.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), selectsort(Xs, Ys).
