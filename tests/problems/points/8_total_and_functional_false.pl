% A catamorphism with several clauses and a helper is proved total and functional, then used.
:- include('parts/append.pl').

:- pred top(list(int), int).
:- mode top(in, out).
:- cata top/2-1.
top([], 0).
top([H|T], N) :- H < 0, top(T, N).
top([H|T], N) :- H >= 0, top(T, M), larger(H, M, N).

larger(A, B, A) :- A >= B.
larger(A, B, B) :- A =< B.

:- cata_abs list(int) ==> top(L, N).

false :- C > A, top(Xs, A), top(Zs, C), append(Xs, _, Zs).
