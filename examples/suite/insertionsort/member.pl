% Insertion sort neither loses nor invents an element.
:- include(catabs(lists)).
:- include('../../programs/insertionsort.pl').
:- include('../../programs/parts/place.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :-
    constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), insertionsort(Xs, Ys).
