% Treesort keeps the number of occurrences of every integer.
% False. The bug: the insertion for sets, which drops a repeated key.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/set_insert.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listcount(X, L, C).
:- cata_abs tree(int) ==> treecount(X, T, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), treesort(Xs, Ys).
