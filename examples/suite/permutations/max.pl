% Permuting keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/parts/select.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    permutation(Xs, Ys).
