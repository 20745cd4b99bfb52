% If a list ascends after deleting copies, it did before.
% False: a deleted copy may have been out of order.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> is_asorted(L, Up), hd(L, HasFirst, First).

false :- constr((UpY & ~UpX)), is_asorted(Xs, UpX), is_asorted(Ys, UpY), delete_copies(Xs, Ys).
