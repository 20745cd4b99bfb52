% Reversing twice keeps the number of occurrences of every integer.
:- include(catabs(lists)).
:- include('../../programs/reverse_rev.pl').
:- include('../../programs/reverse.pl').
:- include('../../programs/append.pl').

:- cata_abs list(int) ==> listcount(X, L, C).

false :- constr(N =\= M), listcount(X, Xs, N), listcount(X, Ys, M), reverse_twice(Xs, Ys).
