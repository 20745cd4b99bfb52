% Reversal keeps the sum.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), reverse(Xs, Ys).
