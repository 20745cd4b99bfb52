% After deleting copies, each element of the input occurs exactly once.
% False. The bug: remove/3 that stops after the first K.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/faulty/remove_first_only.pl').

:- cata_abs list(int) ==> listmember(X, L, In), listcount(X, L, C).

false :-
    constr((In & (N =\= 1))), listmember(X, Xs, In), listcount(X, Ys, N), delete_copies(Xs, Ys).
