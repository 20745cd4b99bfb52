% Clauses without datatype variables, and the predicates that they call, survive.
:- include('parts/len.pl').
:- cata_abs list(int) ==> len(L, N).

small(0).
small(N) :- N = M + 1, M < 3, small(M).
size(N) :- small(N).
zeros(0, []).
zeros(N, [0|Xs]) :- N > 0, M = N - 1, zeros(M, Xs).

false :- N > 3, len(Xs, N), size(K), zeros(K, Xs).
