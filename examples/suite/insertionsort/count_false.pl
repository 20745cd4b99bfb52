% Insertion sort keeps the number of occurrences of every integer.
% False. The bug: place/3 that treats the list as a set.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/faulty/place_drops_equal.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), insertionsort(Xs, Ys).
