% Treesort returns an ascending list.
% False. The bug: visit/2 in pre-order.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/bag_insert.pl').
:- include('../../programs/faulty/visit_root_first.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), listmax(L, HasMax, Max), is_asorted(L, Up).
:- cata_abs tree(int) ==> treemin(T, HasMin, Min), treemax(T, HasMax, Max), is_ordered(T, B).

false :- constr(~Up), is_asorted(Ys, Up), treesort(Xs, Ys).
