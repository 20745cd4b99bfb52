% Heapsort keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).
:- cata_abs tree(int) ==> treemax(T, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    heapsort(Xs, Ys).
