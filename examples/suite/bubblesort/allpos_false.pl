% Bubblesort turns positive elements into a list with a positive sum.
% False: the list may be empty.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/parts/bubble.pl').

:- cata_abs list(int) ==> allpos(L, Pos), listsum(L, Sum).

false :- constr((Pos & (Sum =< 0))), allpos(Xs, Pos), listsum(Ys, Sum), bubblesort(Xs, Ys).
