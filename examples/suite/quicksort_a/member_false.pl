% Quicksort with an accumulator neither loses nor invents an element.
% False. The bug: sort_onto/3 that starts the upper part afresh.
:- include(catabs(lists)).
:- include('../../programs/quicksort_a.pl').
:- include('../../programs/faulty/sort_onto_forgets_accumulator.pl').
:- include('../../programs/parts/partition.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), quicksort(Xs, Ys).
