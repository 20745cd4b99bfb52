% AVL insertion keeps a tree balanced and ordered, and adds just the new key. No lemma is given.
%
% The algorithm is the one in Nipkow's Functional Data Structures and Algorithms.

:- type tree ---> leaf ; node(tree, int, int, tree).  % left, key, cached height, right

:- pred ht(tree, int).
ht(leaf, 0).
ht(node(_, _, H, _), H).

:- pred mk(tree, int, tree, tree).
mk(L, K, R, node(L, K, H, R)) :- ht(L, HL), ht(R, HR), H = 1 + ite(HL >= HR, HL, HR).

:- pred bal_left(tree, int, tree, tree).
bal_left(L, K, R, T) :- ht(L, HL), ht(R, HR), HL =\= HR + 2, mk(L, K, R, T).
bal_left(node(A, X, H, B), K, R, T) :-
    ht(R, HR), H = HR + 2, ht(A, HA), ht(B, HB), HA >= HB, mk(B, K, R, N), mk(A, X, N, T).
bal_left(node(A, X, H, node(B, Y, HB, C)), K, R, T) :-
    ht(R, HR), H = HR + 2, ht(A, HA), HA < HB, mk(A, X, B, M), mk(C, K, R, N), mk(M, Y, N, T).

:- pred bal_right(tree, int, tree, tree).
bal_right(L, K, R, T) :- ht(L, HL), ht(R, HR), HR =\= HL + 2, mk(L, K, R, T).
bal_right(L, K, node(A, X, H, B), T) :-
    ht(L, HL), H = HL + 2, ht(A, HA), ht(B, HB), HB >= HA, mk(L, K, A, N), mk(N, X, B, T).
bal_right(L, K, node(node(A, Y, HA, B), X, H, C), T) :-
    ht(L, HL), H = HL + 2, ht(C, HC), HC < HA, mk(L, K, A, M), mk(B, X, C, N), mk(M, Y, N, T).

:- pred insert(int, tree, tree).
insert(X, leaf, node(leaf, X, 1, leaf)).
insert(X, node(L, X, H, R), node(L, X, H, R)).
insert(X, node(L, K, _, R), T) :- X < K, insert(X, L, L1), bal_left(L1, K, R, T).
insert(X, node(L, K, _, R), T) :- X > K, insert(X, R, R1), bal_right(L, K, R1, T).

:- pred avl(tree, bool).
avl(leaf, true).
avl(node(L, _, H, R), B) :-
    height(L, HL), height(R, HR), avl(L, BL), avl(R, BR),
    B = (HL - HR =< 1 & HR - HL =< 1 & H = 1 + ite(HL >= HR, HL, HR) & BL & BR).

:- pred height(tree, int).
height(leaf, 0).
height(node(L, _, _, R), H) :- height(L, HL), height(R, HR), H = 1 + ite(HL >= HR, HL, HR).

:- pred all_lt(int, tree, bool).
all_lt(_, leaf, true).
all_lt(X, node(L, K, _, R), B) :- all_lt(X, L, BL), all_lt(X, R, BR), B = (K < X & BL & BR).

:- pred all_gt(int, tree, bool).
all_gt(_, leaf, true).
all_gt(X, node(L, K, _, R), B) :- all_gt(X, L, BL), all_gt(X, R, BR), B = (K > X & BL & BR).

:- pred bst(tree, bool).
bst(leaf, true).
bst(node(L, K, _, R), B) :- all_lt(K, L, Lt), all_gt(K, R, Gt), bst(L, BL), bst(R, BR), B = (Lt & Gt & BL & BR).

:- pred mem(int, tree, bool).
mem(_, leaf, false).
mem(X, node(L, K, _, R), B) :- mem(X, L, BL), mem(X, R, BR), B = (X = K v BL v BR).

:- query balanced/0, ordered/0, keys/0, growth/0.
balanced :- avl(T, true), insert(_, T, U), avl(U, false).
ordered :- bst(T, true), insert(_, T, U), bst(U, false).
keys :- insert(X, T, U), mem(Y, T, Before), mem(Y, U, After), After =\= (Before v Y = X).
growth :- avl(T, true), insert(_, T, U), height(T, H0), height(U, H1), (H1 < H0 v H1 > H0 + 1).
