% Reversal keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    reverse(Xs, Ys).
