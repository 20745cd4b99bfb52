% After deleting copies, each element of the input occurs exactly once.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> listmember(X, L, In), listcount(X, L, C).

false :-
    constr((In & (N =\= 1))), listmember(X, Xs, In), listcount(X, Ys, N), delete_copies(Xs, Ys).
