% Mergesort keeps the number of occurrences of every integer.
% False. The bug: merge/3 that stops when the second list is used up.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/parts/split.pl').
:- include('../../programs/faulty/merge_forgets_rest.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), mergesort(Xs, Ys).
