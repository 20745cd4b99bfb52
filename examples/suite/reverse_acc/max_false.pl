% Reversal with an accumulator keeps the maximum.
% False. The bug: reverse_onto/3 that ends one element too early.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/faulty/reverse_onto_stops_early.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    reverse(Xs, Ys).
