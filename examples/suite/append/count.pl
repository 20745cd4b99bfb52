% Appending adds up the occurrences of every integer.
:- include(catabs(lists)).
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :-
    constr(NZ =\= NX + NY),
    listcount(X, Xs, NX),
    listcount(X, Ys, NY),
    listcount(X, Zs, NZ),
    append(Xs, Ys, Zs).
