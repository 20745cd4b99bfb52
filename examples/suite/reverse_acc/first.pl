% Reversal with an accumulator puts the last element first.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/parts/reverse_onto.pl').

:- cata_abs list(int) ==> hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :-
    constr(~((HasLast = HasFirst) & (HasLast => (Last = First)))),
    listlast(Xs, HasLast, Last),
    hd(Ys, HasFirst, First),
    reverse(Xs, Ys).
