% Quicksort with an accumulator turns positive elements into a list with a positive sum.
% False: the list may be empty.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/parts/sort_onto.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> allpos(L, Pos), listsum(L, Sum).

false :- constr((Pos & (Sum =< 0))), allpos(Xs, Pos), listsum(Ys, Sum), quicksort(Xs, Ys).
