% Deleting copies neither loses nor invents an element.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/parts/remove.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :-
    constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), delete_copies(Xs, Ys).
