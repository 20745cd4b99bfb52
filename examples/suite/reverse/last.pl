% Reversal puts the first element last.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :-
    constr(~((HasFirst = HasLast) & (HasFirst => (First = Last)))),
    hd(Xs, HasFirst, First),
    listlast(Ys, HasLast, Last),
    reverse(Xs, Ys).
