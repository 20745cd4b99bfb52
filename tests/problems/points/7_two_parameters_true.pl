% One catamorphism occurs on one variable with two parameters.
:- include('parts/count.pl').
:- cata_abs list(int) ==> count(X, L, N).

pairs([]).
pairs([0, 1|Xs]) :- pairs(Xs).

false :- A =\= B, count(0, Xs, A), count(1, Xs, B), pairs(Xs).
