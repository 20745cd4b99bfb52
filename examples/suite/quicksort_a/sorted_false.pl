% Quicksort with an accumulator returns an ascending list.
% False. The bug: sort_onto/3 that puts the pivot behind the upper part.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/faulty/sort_onto_pivot_last.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), listmax(L, HasMax, Max), is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), quicksort(Xs, Ys).
