% Selection sort keeps the sum.
% False. The bug: pick/4 that goes on with the beaten candidate.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_keeps_candidate.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), selectsort(Xs, Ys).
