% Heapsort keeps the length.
% False. The bug: meld/3 that forgets the left subtree when the second root wins.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/faulty/meld_loses_subtree.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listsize(L, N).
:- cata_abs tree(int) ==> treesize(T, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), heapsort(Xs, Ys).
