% Insertion sort keeps the length.
% False. The bug: place/3 that treats the list as a set.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/faulty/place_drops_equal.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), insertionsort(Xs, Ys).
