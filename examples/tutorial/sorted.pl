% Selection sort sorts. The minimum lets the proof say what pick does.
:- include(catabs(lists)).
:- include('../programs/selectsort.pl').
:- include('../programs/parts/pick.pl').

:- cata_abs list(int) ==> is_asorted(L, B), listmin(L, Defined, Min).

:- spec selectsort(Xs, Ys) ==> true => is_asorted(Ys, Sorted), Sorted = true.
