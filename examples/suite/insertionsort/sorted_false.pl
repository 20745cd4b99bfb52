% Insertion sort returns an ascending list.
% False. The bug: place/3 that moves X past one element at most.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/faulty/place_one_step.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), insertionsort(Xs, Ys).
