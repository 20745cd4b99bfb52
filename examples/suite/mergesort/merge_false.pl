% A merge ascends exactly if one of its inputs does.
% False: both must.
:- include(catabs(lists)).
:- include('../../programs/mergesort.pl').
:- include('../../programs/parts/split.pl').
:- include('../../programs/parts/merge.pl').

:- cata_abs list(int) ==> is_asorted(L, Up).

false :-
    constr(~(UpZ = (UpX v UpY))),
    is_asorted(Xs, UpX),
    is_asorted(Ys, UpY),
    is_asorted(Zs, UpZ),
    merge(Xs, Ys, Zs).
