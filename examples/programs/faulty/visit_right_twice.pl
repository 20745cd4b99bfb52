% visit/2 that takes the right subtree for both.
:- pred visit(tree(int), list(int)).
visit(leaf, []).
visit(node(_, X, R), Keys) :- visit(R, Left), visit(R, Right), append(Left, [X|Right], Keys).
