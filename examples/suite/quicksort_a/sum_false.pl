% Quicksort with an accumulator keeps the sum.
% False. The bug: partition/4 that puts copies of the pivot on neither side.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/parts/sort_onto.pl').
:- include('../../programs/faulty/partition_drops_equal.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), quicksort(Xs, Ys).
