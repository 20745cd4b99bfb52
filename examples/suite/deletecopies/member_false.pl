% Deleting copies neither loses nor invents an element.
% False. The bug: remove/3 that loses everything after the first K.
:- include(catabs(lists)).
:- include('../../programs/deletecopies.pl').
:- include('../../programs/faulty/remove_drops_rest.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :-
    constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), delete_copies(Xs, Ys).
