% Quicksort keeps the maximum.
% False. The bug: partition/4 that keeps only the first large element.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/faulty/partition_forgets_high.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    quicksort(Xs, Ys).
