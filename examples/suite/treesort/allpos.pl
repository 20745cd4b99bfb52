% Treesort returns only positive elements exactly if it is given only such.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/bag_insert.pl').
:- include('../../programs/parts/visit.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> allpos(L, Pos).
:- cata_abs tree(int) ==> treeallpos(T, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), treesort(Xs, Ys).
