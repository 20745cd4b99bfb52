% Bubblesort keeps the length.
% False. The bug: bubble/4 that keeps only one of two equal neighbours.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/faulty/bubble_drops_equal.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), bubblesort(Xs, Ys).
