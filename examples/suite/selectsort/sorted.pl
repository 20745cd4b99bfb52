% Selection sort returns an ascending list.
:- include(catabs(lists)).
:- include('../../programs/selectsort.pl').
:- include('../../programs/parts/pick.pl').

:- cata_abs list(int) ==> listmin(L, HasMin, Min), is_asorted(L, Up).

false :- constr(~Up), is_asorted(Ys, Up), selectsort(Xs, Ys).
