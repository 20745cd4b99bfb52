% Deleting copies shortens a list of two or more elements.
% False: there may be no copies.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(((N >= 2) & (M >= N))), listsize(Xs, N), listsize(Ys, M), delete_copies(Xs, Ys).
