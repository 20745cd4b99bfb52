% Permuting keeps the sum.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/parts/select.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), permutation(Xs, Ys).
