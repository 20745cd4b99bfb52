% Bubblesort keeps the number of occurrences of every integer.
% False. The bug: bubble/4 that keeps only one of two equal neighbours.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/faulty/bubble_drops_equal.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), bubblesort(Xs, Ys).
