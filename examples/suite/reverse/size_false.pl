% Reversal keeps the length.
% False. The bug: append/3 that stops copying one element too early.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/faulty/append_drops_last.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), reverse(Xs, Ys).
