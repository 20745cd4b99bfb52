% After an insertion the minimum is the lesser of the key and the old minimum.
% False: the tree may be empty, and its stand-in 0 may be less than the key.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treemin(T, HasMin, Min).

false :-
    constr(MinU =\= ite(MinT < K, MinT, K)),
    treemin(T, _, MinT),
    treemin(U, _, MinU),
    insert(K, T, U).
