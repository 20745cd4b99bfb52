% Bubblesort keeps the number of occurrences of every integer.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/parts/bubble.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), bubblesort(Xs, Ys).
