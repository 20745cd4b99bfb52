% Deleting copies keeps a list ascending.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> is_asorted(L, Up), hd(L, HasFirst, First).

false :- constr((UpX & ~UpY)), is_asorted(Xs, UpX), is_asorted(Ys, UpY), delete_copies(Xs, Ys).
