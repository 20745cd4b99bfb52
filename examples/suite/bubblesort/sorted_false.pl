% Bubblesort returns an ascending list.
% False. The bug: bubble/4 that reports a swap only if it comes first in the pass.
:- include(catabs(lists)).
:- include('../../programs/bubblesort.pl').
:- include('../../programs/faulty/bubble_forgets_swap.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), bubblesort(Xs, Ys).
