% Permuting neither loses nor invents an element.
:- include(catabs(lists)).
:- include('../../programs/permutations.pl').
:- include('../../programs/parts/select.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), permutation(Xs, Ys).
