% A merge ascends exactly if both of its inputs do.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/parts/split.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).

false :-
    constr(~(UpZ = (UpX & UpY))),
    is_asorted(Xs, UpX),
    is_asorted(Ys, UpY),
    is_asorted(Zs, UpZ),
    merge(Xs, Ys, Zs).
