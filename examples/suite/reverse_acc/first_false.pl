% Reversal with an accumulator puts the last element first.
% False. The bug: reverse_onto/3 that ends one element too early.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/faulty/reverse_onto_stops_early.pl').

:- cata_abs list(int) ==> hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :-
    constr(~((HasLast = HasFirst) & (HasLast => (Last = First)))),
    listlast(Xs, HasLast, Last),
    hd(Ys, HasFirst, First),
    reverse(Xs, Ys).
