% Reversal keeps the length.
:- include(catabs(lists)).
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), reverse(Xs, Ys).
