% visit(Tree, Keys): the keys from left to right.
:- pred visit(tree(int), list(int)).
visit(leaf, []).
visit(node(L, X, R), Keys) :- visit(L, Left), visit(R, Right), append(Left, [X|Right], Keys).
