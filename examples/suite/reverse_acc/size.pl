% Reversal with an accumulator keeps the length.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/parts/reverse_onto.pl').

:- cata_abs list(int) ==> listsize(L, N).

false :- constr(N =\= M), listsize(Xs, N), listsize(Ys, M), reverse(Xs, Ys).
