% Deletion from a non-empty tree removes exactly one node.
% False: the key may be absent.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treesize(T, N).

false :- constr(((N > 0) & (M =\= N - 1))), treesize(T, N), treesize(U, M), delete(K, T, U).
