% Reversal turns a list that does not ascend into one that does.
% False: a list may neither ascend nor descend.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==>
    is_asorted(L, Up), is_dsorted(L, Down), hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :- constr((~UpX & ~UpY)), is_asorted(Xs, UpX), is_asorted(Ys, UpY), reverse(Xs, Ys).
