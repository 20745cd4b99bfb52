% Reversal puts the last element first.
% False. The bug: reverse/2 without the recursive call.
:- include(catabs(lists)).
:- include('../../programs/faulty/reverse_rotates.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :-
    constr(~((HasLast = HasFirst) & (HasLast => (Last = First)))),
    listlast(Xs, HasLast, Last),
    hd(Ys, HasFirst, First),
    reverse(Xs, Ys).
