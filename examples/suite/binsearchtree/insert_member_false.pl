% Insertion adds its key and changes no other membership.
% False. The bug: insert/3 on trees that goes right but continues in the left subtree.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/faulty/insert_wrong_subtree.pl').

:- cata_abs tree(int) ==> treemember(X, T, In).

false :-
    constr(~(InU = ((X = K) v InT))), treemember(X, T, InT), treemember(X, U, InU), insert(K, T, U).
