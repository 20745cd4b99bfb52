% insert(K, Tree, Grown) for a search tree that keeps repeated keys.
:- pred insert(int, tree(int), tree(int)).
insert(K, leaf, node(leaf, K, leaf)).
insert(K, node(L, X, R), node(L1, X, R)) :- K =< X, insert(K, L, L1).
insert(K, node(L, X, R), node(L, X, R1)) :- K > X, insert(K, R, R1).
