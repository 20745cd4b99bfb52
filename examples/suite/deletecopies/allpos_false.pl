% Deleting copies returns only positive elements exactly if it is given only such.
% False. The bug: remove/3 that keeps only greater elements, which is right for sorted lists
% alone.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/faulty/remove_assumes_sorted.pl').

:- cata_abs list(int) ==> allpos(L, Pos).

false :- constr(~(PosX = PosY)), allpos(Xs, PosX), allpos(Ys, PosY), delete_copies(Xs, Ys).
