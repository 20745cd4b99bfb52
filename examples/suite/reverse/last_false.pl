% Reversal puts the first element last.
% False. The bug: reverse/2 that appends in the wrong order.
:- include(catabs(lists)).
:- include('../../programs/faulty/reverse_swaps_arguments.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :-
    constr(~((HasFirst = HasLast) & (HasFirst => (First = Last)))),
    hd(Xs, HasFirst, First),
    listlast(Ys, HasLast, Last),
    reverse(Xs, Ys).
