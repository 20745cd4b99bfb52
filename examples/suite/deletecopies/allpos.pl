% Deleting copies returns only positive elements exactly if it is given only such.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), delete_copies(Xs, Ys).
