% Reversal with an accumulator keeps the sum.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/parts/reverse_onto.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), reverse(Xs, Ys).
