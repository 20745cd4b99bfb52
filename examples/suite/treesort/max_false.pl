% Treesort keeps the maximum.
% False. The bug: insert/3 on trees that goes right but continues in the left subtree.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/faulty/insert_wrong_subtree.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).
:- cata_abs tree(int) ==> treemax(T, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    treesort(Xs, Ys).
