% Deletion removes one node at most and adds none.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treesize(T, N).

false :- constr(((M > N) v (M < N - 1))), treesize(T, N), treesize(U, M), delete(K, T, U).
