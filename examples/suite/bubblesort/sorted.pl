% Bubblesort returns an ascending list.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/parts/bubble.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), bubblesort(Xs, Ys).
