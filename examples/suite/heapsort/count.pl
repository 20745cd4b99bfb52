% Heapsort keeps the number of occurrences of every integer.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> listcount(X, L, C).
:- cata_abs tree(int) ==> treecount(X, T, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), heapsort(Xs, Ys).
