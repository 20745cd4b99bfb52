% Mergesort keeps the length.
% False. The bug: split/3 that deals in pairs and loses an element that is left over.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/faulty/split_drops_odd_one.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), mergesort(Xs, Ys).
