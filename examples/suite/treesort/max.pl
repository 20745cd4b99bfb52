% Treesort keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/bag_insert.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).
:- cata_abs tree(int) ==> treemax(T, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    treesort(Xs, Ys).
