% Insertion into an AA tree (Andersson).

:- type tree ---> nil ; aa(int, int, tree, tree).  % level, key, left, right

:- pred level(tree, int).
level(nil, 0).
level(aa(N, _, _, _), N).

:- pred skew(tree, tree).
skew(nil, nil).
skew(aa(N, K, nil, R), aa(N, K, nil, R)).
skew(aa(N, K, aa(N, J, A, B), R), aa(N, J, A, aa(N, K, B, R))).
skew(aa(N, K, aa(M, J, A, B), R), aa(N, K, aa(M, J, A, B), R)) :- M =\= N.

:- pred right_level(tree, int).
right_level(nil, 0).
right_level(aa(_, _, _, R), N) :- level(R, N).

:- pred split(tree, tree).
split(nil, nil).
split(aa(N, K, L, nil), aa(N, K, L, nil)).
split(aa(N, K, L, aa(M, J, A, B)), aa(M + 1, J, aa(N, K, L, A), B)) :- level(B, N).
split(aa(N, K, L, aa(M, J, A, B)), aa(N, K, L, aa(M, J, A, B))) :- level(B, P), P =\= N.

:- pred insert(int, tree, tree).
insert(X, nil, aa(1, X, nil, nil)).
insert(X, aa(N, X, L, R), aa(N, X, L, R)).
insert(X, aa(N, K, L, R), T) :- X < K, insert(X, L, L1), skew(aa(N, K, L1, R), S), split(S, T).
insert(X, aa(N, K, L, R), T) :- X > K, insert(X, R, R1), skew(aa(N, K, L, R1), S), split(S, T).

:- pred levels_ok(tree, bool).
levels_ok(nil, true).
levels_ok(aa(N, _, L, R), V) :-
    level(L, NL), level(R, NR), right_level(R, NRR), levels_ok(L, A), levels_ok(R, B),
    V = (A & B & N = NL + 1 & (N = NR + 1 v (N = NR & N = NRR + 1))).

false :- levels_ok(T, true), insert(_, T, U), levels_ok(U, false).
