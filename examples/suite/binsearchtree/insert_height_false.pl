% Inserting a new key raises the height by one.
% False: the key may land on a short branch.
:- include('../../programs/binsearchtree.pl').
:- include('../../programs/parts/take_min.pl').
:- include('../../programs/parts/set_insert.pl').

:- cata_abs tree(int) ==> treeheight(T, H), treemember(X, T, In).

false :-
    constr((~In & (HU =\= HT + 1))),
    treemember(K, T, In),
    treeheight(T, HT),
    treeheight(U, HU),
    insert(K, T, U).
