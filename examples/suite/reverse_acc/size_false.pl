% Reversal with an accumulator keeps the length.
% False. The bug: reverse_onto/3 that ends one element too early.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/faulty/reverse_onto_stops_early.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), reverse(Xs, Ys).
