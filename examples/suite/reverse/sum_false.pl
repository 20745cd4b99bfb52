% Reversal keeps the sum.
% False. The bug: append/3 whose base case returns the wrong list.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/faulty/append_forgets_second.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), reverse(Xs, Ys).
