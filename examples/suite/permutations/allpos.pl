% Permuting returns only positive elements exactly if it is given only such.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/parts/select.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), permutation(Xs, Ys).
