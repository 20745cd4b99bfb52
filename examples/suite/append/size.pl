% Appending adds up the lengths.
:- include(catabs(lists)).
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :-
    constr(NZ =\= NX + NY),
    listsize(Xs, NX),
    listsize(Ys, NY),
    listsize(Zs, NZ),
    append(Xs, Ys, Zs).
