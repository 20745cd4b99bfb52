% insert/3 on trees that goes right but continues in the left subtree.
:- pred insert(int, tree(int), tree(int)).
insert(K, leaf, node(leaf, K, leaf)).
insert(K, node(L, X, R), node(L1, X, R)) :- K =< X, insert(K, L, L1).
insert(K, node(L, X, _), node(L, X, R1)) :- K > X, insert(K, L, R1).
