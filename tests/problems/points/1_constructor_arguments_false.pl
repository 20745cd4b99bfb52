% Body atoms have constructor terms and repeated variables as arguments.
:- include('parts/len.pl').
:- include('parts/append.pl').
:- cata_abs list(int) ==> len(L, N).

mirror(Xs, P, Zs) :- append(Xs, [P|Xs], Zs).

false :- M =\= 2*N, len(Xs, N), len(Zs, M), mirror(Xs, _, Zs).
