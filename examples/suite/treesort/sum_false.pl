% Treesort keeps the sum.
% False. The bug: insert/3 on trees that goes right but continues in the left subtree.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/faulty/insert_wrong_subtree.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsum(L, Sum).
:- cata_abs tree(int) ==> treesum(T, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), treesort(Xs, Ys).
