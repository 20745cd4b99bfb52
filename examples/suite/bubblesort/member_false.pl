% Bubblesort neither loses nor invents an element.
% False. The bug: bubble/4 with half a swap: the smaller neighbour overwrites the larger.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/faulty/bubble_copies_smaller.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), bubblesort(Xs, Ys).
