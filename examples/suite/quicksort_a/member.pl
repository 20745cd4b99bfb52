% Quicksort with an accumulator neither loses nor invents an element.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/parts/sort_onto.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), quicksort(Xs, Ys).
