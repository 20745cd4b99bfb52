% Reversal turns an ascending list into a descending one.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==>
    is_asorted(L, Up), is_dsorted(L, Down), hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :- constr((Up & ~Down)), is_asorted(Xs, Up), is_dsorted(Ys, Down), reverse(Xs, Ys).
