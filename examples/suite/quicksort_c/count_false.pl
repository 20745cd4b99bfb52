% Quicksort keeps the number of occurrences of every integer.
% False. The bug: partition/4 that puts copies of the pivot on neither side.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/faulty/partition_drops_equal.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), quicksort(Xs, Ys).
