% Permuting keeps the length.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/parts/select.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), permutation(Xs, Ys).
