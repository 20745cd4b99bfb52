% Treesort keeps the number of occurrences of every integer.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/bag_insert.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listcount(X, L, C).
:- cata_abs tree(int) ==> treecount(X, T, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), treesort(Xs, Ys).
