% A set as a binary search tree: look-up and deletion. Needs parts/take_min.pl; insertion is in
% parts/set_insert.pl.
:- include(catabs(trees)).

% lookup(K, Tree, Found): Found says whether the search for K ends at a node.
:- pred lookup(int, tree(int), bool).
lookup(_, leaf, false).
lookup(K, node(_, K, _), true).
lookup(K, node(L, X, _), Found) :- K < X, lookup(K, L, Found).
lookup(K, node(_, X, R), Found) :- K > X, lookup(K, R, Found).

% delete(K, Tree, Rest): a node with a right subtree gives its place to the least key there.
:- pred delete(int, tree(int), tree(int)).
delete(_, leaf, leaf).
delete(K, node(L, X, R), node(L1, X, R)) :- K < X, delete(K, L, L1).
delete(K, node(L, X, R), node(L, X, R1)) :- K > X, delete(K, R, R1).
delete(K, node(L, K, leaf), L).
delete(K, node(L, K, R), node(L, Next, R1)) :- take_min(R, Next, R1).
