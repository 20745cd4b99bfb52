% Selection sort keeps the sum.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/parts/pick.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), selectsort(Xs, Ys).
