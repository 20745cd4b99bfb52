% Quicksort with an accumulator keeps the number of occurrences of every integer.
% False. The bug: partition/4 that stores the pivot in the place of a small element.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/parts/sort_onto.pl').
:- include('../../programs/faulty/partition_wrong_variable.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), quicksort(Xs, Ys).
