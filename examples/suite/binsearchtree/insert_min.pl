% After an insertion the minimum is the lesser of the key and the old minimum, if any.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treemin(T, HasMin, Min).

false :-
    constr(MinU =\= ite((HasT & (MinT < K)), MinT, K)),
    treemin(T, HasT, MinT),
    treemin(U, _, MinU),
    insert(K, T, U).
