% Mergesort returns an ascending list.
% False. The bug: merge/3 that takes both heads in each step.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/parts/split.pl').
:- include('../../programs/faulty/merge_takes_both.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), mergesort(Xs, Ys).
