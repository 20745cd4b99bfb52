% Quicksort keeps the minimum.
:- include(catabs(lists)).
:- include('../../programs/quicksort_c.pl').
:- include('../../programs/parts/partition.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    quicksort(Xs, Ys).
