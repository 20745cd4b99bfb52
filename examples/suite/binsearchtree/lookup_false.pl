% Look-up in a tree finds exactly its keys.
% False: the tree must be a search tree.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treemember(X, T, In).

false :- constr(~(Found = In)), treemember(K, T, In), lookup(K, T, Found).
