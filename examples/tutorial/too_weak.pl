% Selection sort sorts, but this abstraction is too weak to show it.
:- include(catabs(lists)).
:- include('../programs/selectsort.pl').
:- include('../programs/parts/pick.pl').

:- cata_abs list(int) ==> is_asorted(L, B).

:- spec selectsort(Xs, Ys) ==> true => is_asorted(Ys, Sorted), Sorted = true.
