% Quicksort returns an ascending list.
% False. The bug: partition/4 that takes everything after the first large element to be large.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/faulty/partition_stops_early.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), listmax(L, HasMax, Max), is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), quicksort(Xs, Ys).
