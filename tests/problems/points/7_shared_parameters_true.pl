% A parameter is shared across arguments and sorts.
:- include('parts/count.pl').
:- include('parts/append.pl').

:- type tree ---> leaf ; node(tree, int, tree).
:- pred occurs(int, tree, int).
:- mode occurs(in, in, out).
:- cata occurs/3-2.
occurs(_, leaf, 0).
occurs(X, node(L, V, R), N) :- N = A + B + ite(X = V, 1, 0), occurs(X, L, A), occurs(X, R, B).

:- cata_abs list(int) ==> count(X, L, N).
:- cata_abs tree ==> occurs(Y, T, N).

visit(leaf, []).
visit(node(L, V, R), Zs) :- visit(L, Xs), visit(R, Ys), append(Xs, [V|Ys], Zs).

false :- A =\= B, occurs(X, T, A), count(X, Zs, B), visit(T, Zs).
