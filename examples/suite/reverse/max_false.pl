% Reversal keeps the maximum.
% False. The bug: append/3 whose base case returns the wrong list.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/faulty/append_forgets_second.pl').

:- cata_abs list(int) ==> listmax(L, HasMax, Max).

false :-
    constr(~((HasMaxX = HasMaxY) & (HasMaxX => (MaxX = MaxY)))),
    listmax(Xs, HasMaxX, MaxX),
    listmax(Ys, HasMaxY, MaxY),
    reverse(Xs, Ys).
