% Insertion sort returns each element of its input exactly once.
% False: an element may be repeated.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/parts/place.pl').

:- cata_abs list(int) ==> listmember(X, L, In), listcount(X, L, C).

false :-
    constr((In & (N =\= 1))), listmember(X, Xs, In), listcount(X, Ys, N), insertionsort(Xs, Ys).
