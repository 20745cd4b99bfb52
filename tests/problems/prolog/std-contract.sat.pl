:- module(std_contract, []).
:- include(catabs(lists)).
twice([], []).
twice([X|Xs], [X,X|Ys]) :- twice(Xs, Ys).
:- spec twice(Xs, Ys) ==> listsize(Xs, N) => listsize(Ys, M), M = 2 * N.
