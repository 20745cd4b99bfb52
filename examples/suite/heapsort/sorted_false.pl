% Heapsort returns an ascending list.
% False. The bug: drain/2 that empties one subtree after the other.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/faulty/drain_without_meld.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).
:- cata_abs tree(int) ==> is_heap(T, B), treeroot(T, HasRoot, Root).

false :- constr(~Up), is_asorted(Ys, Up), heapsort(Xs, Ys).
