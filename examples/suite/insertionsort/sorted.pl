% Insertion sort returns an ascending list.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/parts/place.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), insertionsort(Xs, Ys).
