% Heapsort keeps the number of occurrences of every integer.
% False. The bug: meld/3 that forgets the left subtree when the second root wins.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/faulty/meld_loses_subtree.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listcount(X, L, C).
:- cata_abs tree(int) ==> treecount(X, T, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), heapsort(Xs, Ys).
