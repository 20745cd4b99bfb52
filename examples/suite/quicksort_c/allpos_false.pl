% Quicksort returns only positive elements exactly if it is given only such.
% False. The bug: partition/4 that stores the pivot in the place of a small element.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/faulty/partition_wrong_variable.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), quicksort(Xs, Ys).
