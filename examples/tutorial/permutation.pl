% The mended selection sort returns a permutation of its input.
:- include(catabs(lists)).
:- include('../programs/selectsort.pl').
:- include('../programs/parts/pick.pl').

:- cata_abs list(int) ==> listcount(X, L, N).

false :- Before =\= After, listcount(X, Xs, Before), listcount(X, Ys, After), selectsort(Xs, Ys).
