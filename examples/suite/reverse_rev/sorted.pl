% A list reversed twice ascends exactly if the list does.
:- include(catabs(lists)).
:- include('../../programs/reverse_rev.pl').
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==>
    is_asorted(L, Up), is_dsorted(L, Down), hd(L, HasFirst, First), listlast(L, HasLast, Last).

false :- constr(~(UpX = UpY)), is_asorted(Xs, UpX), is_asorted(Ys, UpY), reverse_twice(Xs, Ys).
