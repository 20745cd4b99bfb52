% Treesort keeps the length.
% False. The bug: the insertion for sets, which drops a repeated key.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/set_insert.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsize(L, N).
:- cata_abs tree(int) ==> treesize(T, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), treesort(Xs, Ys).
