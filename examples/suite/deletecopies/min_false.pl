% Deleting copies keeps the minimum.
% False. The bug: remove/3 that keeps only greater elements, which is right for sorted lists
% alone.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/faulty/remove_assumes_sorted.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    delete_copies(Xs, Ys).
