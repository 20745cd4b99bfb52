% Reversal with an accumulator keeps the number of occurrences of every integer.
% False. The bug: reverse_onto/3 that starts the accumulator afresh in each step.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/faulty/reverse_onto_forgets_accumulator.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), reverse(Xs, Ys).
