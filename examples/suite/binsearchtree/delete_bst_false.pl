% Deletion keeps the search-tree invariant.
% False. The bug: take_min/3 that removes the rightmost node.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/faulty/take_min_goes_right.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> is_bst(T, B), treemin(T, HasMin, Min), treemax(T, HasMax, Max).

false :- constr((BstT & ~BstU)), is_bst(T, BstT), is_bst(U, BstU), delete(K, T, U).
