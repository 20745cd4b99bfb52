% Appending adds up the occurrences of every integer.
% False. The bug: append/3 that stops copying one element too early.
:- include(catabs(lists)).
:- include('../../programs/faulty/append_drops_last.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :-
    constr(NZ =\= NX + NY),
    listcount(X, Xs, NX),
    listcount(X, Ys, NY),
    listcount(X, Zs, NZ),
    append(Xs, Ys, Zs).
