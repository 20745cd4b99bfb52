% Reversal returns only positive elements exactly if it is given only such.
% False. The bug: append/3 that stops copying one element too early.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/faulty/append_drops_last.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), reverse(Xs, Ys).
