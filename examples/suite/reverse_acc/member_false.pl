% Reversal with an accumulator neither loses nor invents an element.
% False. The bug: reverse_onto/3 that ends one element too early.
:- include(catabs(lists)).
:- include('../../programs/reverse_acc.pl').
:- include('../../programs/faulty/reverse_onto_stops_early.pl').

:- cata_abs list(int) ==> listmember(X, L, In).

false :- constr(~(InX = InY)), listmember(X, Xs, InX), listmember(X, Ys, InY), reverse(Xs, Ys).
