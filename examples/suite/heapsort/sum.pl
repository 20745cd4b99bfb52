% Heapsort keeps the sum.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listsum(L, Sum).
:- cata_abs tree(int) ==> treesum(T, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), heapsort(Xs, Ys).
