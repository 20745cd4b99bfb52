% Deletion keeps the search-tree invariant.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> is_bst(T, B), treemin(T, HasMin, Min), treemax(T, HasMax, Max).

false :- constr((BstT & ~BstU)), is_bst(T, BstT), is_bst(U, BstU), delete(K, T, U).
