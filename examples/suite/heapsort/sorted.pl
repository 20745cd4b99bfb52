% Heapsort returns an ascending list.
:- include(catabs(lists)).
:- include('../../programs/heapsort.pl').
:- include('../../programs/parts/meld.pl').
:- include('../../programs/parts/drain.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).
:- cata_abs tree(int) ==> is_heap(T, B), treeroot(T, HasRoot, Root).

false :- constr(~Up), is_asorted(Ys, Up), heapsort(Xs, Ys).
