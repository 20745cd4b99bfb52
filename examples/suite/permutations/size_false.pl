% Permuting keeps the length.
% False. The bug: select/3 that loses the elements before X.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/faulty/select_drops_prefix.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), permutation(Xs, Ys).
