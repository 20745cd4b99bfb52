% Heapsort keeps the sum.
% False. The bug: drain/2 that forgets the right subtree.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/faulty/drain_left_only.pl').

:- cata_abs list(int) ==> listsum(L, Sum).
:- cata_abs tree(int) ==> treesum(T, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), heapsort(Xs, Ys).
