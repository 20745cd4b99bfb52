% visit/2 in pre-order.
:- pred visit(tree(int), list(int)).
visit(leaf, []).
visit(node(L, X, R), [X|Keys]) :- visit(L, Left), visit(R, Right), append(Left, Right, Keys).
