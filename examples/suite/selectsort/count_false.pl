% Selection sort keeps the number of occurrences of every integer.
% False. The bug: pick/4 that goes on with the beaten candidate.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/faulty/pick_keeps_candidate.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), selectsort(Xs, Ys).
