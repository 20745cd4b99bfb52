% Permuting keeps the number of occurrences of every integer.
% False. The bug: select/3 that puts X back in the place of each element it passes.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/faulty/select_wrong_variable.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), permutation(Xs, Ys).
