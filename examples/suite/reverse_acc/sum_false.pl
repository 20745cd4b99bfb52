% Reversal with an accumulator keeps the sum.
% False. The bug: reverse_onto/3 that starts the accumulator afresh in each step.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/faulty/reverse_onto_forgets_accumulator.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), reverse(Xs, Ys).
