% Quicksort neither loses nor invents an element.
% False. The bug: partition/4 that keeps only the first large element.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/faulty/partition_forgets_high.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), quicksort(Xs, Ys).
