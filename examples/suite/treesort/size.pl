% Treesort keeps the length.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/bag_insert.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsize(L, N).
:- cata_abs tree(int) ==> treesize(T, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), treesort(Xs, Ys).
