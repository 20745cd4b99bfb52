% Deletion from a search tree removes its key and changes no other membership.
% False. The bug: take_min/3 that loses the right subtree of the leftmost node.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/faulty/take_min_drops_subtree.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==>
    is_bst(T, B), treemin(T, HasMin, Min), treemax(T, HasMax, Max), treemember(X, T, In).

false :-
    constr((Bst & ~(InU = ((X =\= K) & InT)))),
    is_bst(T, Bst),
    treemember(X, T, InT),
    treemember(X, U, InU),
    delete(K, T, U).
