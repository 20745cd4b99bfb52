% Look-up in a search tree finds exactly its keys.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==>
    is_bst(T, B), treemin(T, HasMin, Min), treemax(T, HasMax, Max), treemember(X, T, In).

false :- constr((Bst & ~(Found = In))), is_bst(T, Bst), treemember(K, T, In), lookup(K, T, Found).
