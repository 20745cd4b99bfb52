% Deleting copies never lengthens a list.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(M > N), listsize(Xs, N), listsize(Ys, M), delete_copies(Xs, Ys).
