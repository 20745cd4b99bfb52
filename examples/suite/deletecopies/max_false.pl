% Deleting copies keeps the maximum.
% False. The bug: remove/3 that loses everything after the first K.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/faulty/remove_drops_rest.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    delete_copies(Xs, Ys).
