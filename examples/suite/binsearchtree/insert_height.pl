% Insertion keeps the height or raises it by one.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treeheight(T, H).

false :- constr(((HU < HT) v (HU > HT + 1))), treeheight(T, HT), treeheight(U, HU), insert(K, T, U).
