% Heapsort keeps the length.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listsize(L, N).
:- cata_abs tree(int) ==> treesize(T, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), heapsort(Xs, Ys).
