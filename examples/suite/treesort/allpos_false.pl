% Treesort returns only positive elements exactly if it is given only such.
% False. The bug: visit/2 that takes the right subtree for both.
:- include(catabs(lists)).
:- include('../../programs/treesort.pl').
:- include('../../programs/parts/bag_insert.pl').
:- include('../../programs/faulty/visit_right_twice.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> allpos(L, Pos).
:- cata_abs tree(int) ==> treeallpos(T, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), treesort(Xs, Ys).
