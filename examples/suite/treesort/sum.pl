% Treesort keeps the sum.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/bag_insert.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsum(L, Sum).
:- cata_abs tree(int) ==> treesum(T, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), treesort(Xs, Ys).
