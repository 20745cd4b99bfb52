% Quicksort keeps the sum.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/parts/partition.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), quicksort(Xs, Ys).
