% Permuting keeps the sum.
% False. The bug: select/3 that puts X back in the place of each element it passes.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/faulty/select_wrong_variable.pl').

:- cata_abs list(int) ==> listsum(L, Sum).

false :- constr(SumX =\= SumY), listsum(Xs, SumX), listsum(Ys, SumY), permutation(Xs, Ys).
