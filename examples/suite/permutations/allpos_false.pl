% Permuting returns only positive elements exactly if it is given only such.
% False. The bug: select/3 that loses the elements before X.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/faulty/select_drops_prefix.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), permutation(Xs, Ys).
