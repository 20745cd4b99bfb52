% Reversal with an accumulator keeps the maximum.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/parts/reverse_onto.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    reverse(Xs, Ys).
