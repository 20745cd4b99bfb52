% AVL deletion; heights are computed, not cached.

:- type tree ---> nil ; t(tree, int, tree).

:- pred height(tree, int).
height(nil, 0).
height(t(L, _, R), H + 1) :- height(L, A), height(R, B), H = ite(A > B, A, B).

:- pred rebalance(tree, int, tree, tree).
rebalance(L, K, R, t(L, K, R)) :- height(L, A), height(R, B), A =< B + 1, B =< A + 1.
rebalance(t(P, J, Q), K, R, T) :- height(t(P, J, Q), A), height(R, B), A > B + 1, rotate_right(P, J, Q, K, R, T).
rebalance(L, K, t(P, J, Q), T) :- height(L, A), height(t(P, J, Q), B), B > A + 1, rotate_left(L, K, P, J, Q, T).

:- pred rotate_right(tree, int, tree, int, tree, tree).
rotate_right(P, J, Q, K, R, t(P, J, t(Q, K, R))) :- height(P, A), height(Q, B), A >= B.
rotate_right(P, J, t(U, I, V), K, R, t(t(P, J, U), I, t(V, K, R))) :- height(P, A), height(t(U, I, V), B), A < B.

:- pred rotate_left(tree, int, tree, int, tree, tree).
rotate_left(L, K, P, J, Q, t(t(L, K, P), J, Q)) :- height(P, A), height(Q, B), B >= A.
rotate_left(L, K, t(U, I, V), J, Q, t(t(L, K, U), I, t(V, J, Q))) :- height(t(U, I, V), A), height(Q, B), B < A.

:- pred pop_max(tree, int, tree).
pop_max(t(L, K, nil), K, L).
pop_max(t(L, K, R), M, T) :- R \= nil, pop_max(R, M, R1), rebalance(L, K, R1, T).

:- pred delete(int, tree, tree).
delete(_, nil, nil).
delete(X, t(L, K, R), T) :- X < K, delete(X, L, L1), rebalance(L1, K, R, T).
delete(X, t(L, K, R), T) :- X > K, delete(X, R, R1), rebalance(L, K, R1, T).
delete(X, t(nil, X, R), R).
delete(X, t(L, X, R), T) :- L \= nil, pop_max(L, M, L1), rebalance(L1, M, R, T).

:- pred below(tree, int, bool).
below(nil, _, true).
below(t(L, K, R), X, V) :- below(L, X, A), below(R, X, B), V = (K < X & A & B).

:- pred above(tree, int, bool).
above(nil, _, true).
above(t(L, K, R), X, V) :- above(L, X, A), above(R, X, B), V = (K > X & A & B).

:- pred search_tree(tree, bool).
search_tree(nil, true).
search_tree(t(L, K, R), V) :- below(L, K, A), above(R, K, B), search_tree(L, C), search_tree(R, D), V = (A & B & C & D).

false :- search_tree(T, true), delete(_, T, U), search_tree(U, false).
