% Permuting keeps the minimum.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/parts/select.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min).

false :-
    constr(~((HasMinX = HasMinY) & (HasMinX => (MinX = MinY)))),
    listmin(Xs, HasMinX, MinX),
    listmin(Ys, HasMinY, MinY),
    permutation(Xs, Ys).
