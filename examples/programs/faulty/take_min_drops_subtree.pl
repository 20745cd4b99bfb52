% take_min/3 that loses the right subtree of the leftmost node.
:- pred take_min(tree(int), int, tree(int)).
take_min(node(leaf, X, _), X, leaf).
take_min(node(L, X, R), Min, node(L1, X, R)) :- take_min(L, Min, L1).
