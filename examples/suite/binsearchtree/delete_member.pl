% Deletion from a search tree removes its key and changes no other membership.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==>
    is_bst(T, B), treemin(T, HasMin, Min), treemax(T, HasMax, Max), treemember(X, T, In).

false :-
    constr((Bst & ~(InU = ((X =\= K) & InT)))),
    is_bst(T, Bst),
    treemember(X, T, InT),
    treemember(X, U, InU),
    delete(K, T, U).
