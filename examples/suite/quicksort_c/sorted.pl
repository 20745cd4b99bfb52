% Quicksort returns an ascending list.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/parts/partition.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), listmax(L, HasMax, Max), is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), quicksort(Xs, Ys).
