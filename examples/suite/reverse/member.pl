% Reversal neither loses nor invents an element.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), reverse(Xs, Ys).
