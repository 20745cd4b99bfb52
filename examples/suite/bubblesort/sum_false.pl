% Bubblesort keeps the sum.
% False. The bug: bubble/4 with half a swap: the smaller neighbour overwrites the larger.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/faulty/bubble_copies_smaller.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), bubblesort(Xs, Ys).
