% take_min(Tree, Min, Rest): removes the leftmost node. Fails on a leaf.
:- pred take_min(tree(int), int, tree(int)).
take_min(node(leaf, X, R), X, R).
take_min(node(L, X, R), Min, node(L1, X, R)) :- take_min(L, Min, L1).
