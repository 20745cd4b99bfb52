% Reversal turns a descending list into an ascending one.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==>
    is_asorted(L, Up), is_dsorted(L, Down), hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :- constr((Down & ~Up)), is_dsorted(Xs, Down), is_asorted(Ys, Up), reverse(Xs, Ys).
