% Insertion sort keeps the sum.
% False. The bug: place/3 that puts X in the place of the next element.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/faulty/place_overwrites.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), insertionsort(Xs, Ys).
