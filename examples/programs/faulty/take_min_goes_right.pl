% take_min/3 that removes the rightmost node.
:- pred take_min(tree(int), int, tree(int)).
take_min(node(L, X, leaf), X, L).
take_min(node(L, X, R), Min, node(L, X, R1)) :- take_min(R, Min, R1).
