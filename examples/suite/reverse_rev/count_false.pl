% Reversing twice keeps the number of occurrences of every integer.
% False. The bug: append/3 that stops copying one element too early.
:- include(catabs(lists)).
:- include('../../programs/reverse_rev.pl').
:- include('../../programs/reverse.pl').
:- include('../../programs/faulty/append_drops_last.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), reverse_twice(Xs, Ys).
