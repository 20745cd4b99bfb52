% Insertion adds its key and changes no other membership.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treemember(X, T, In).

false :-
    constr(~(InU = ((X = K) v InT))), treemember(X, T, InT), treemember(X, U, InU), insert(K, T, U).
