% Quicksort keeps the length.
% False. The bug: partition/4 that puts copies of the pivot on neither side.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/faulty/partition_drops_equal.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), quicksort(Xs, Ys).
