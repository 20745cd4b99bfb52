% Queries with no program atom and with two, and a program clause that calls a catamorphism.
:- include('parts/len.pl').
:- include('parts/append.pl').
:- cata_abs list(int) ==> len(L, N).

long(Xs) :- N >= 2, len(Xs, N).

false :- N < 0, len(_, N).
false :- N < 4, len(Zs, N), long(Xs), long(Ys), append(Xs, Ys, Zs).
