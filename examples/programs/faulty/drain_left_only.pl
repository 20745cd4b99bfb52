% drain/2 that forgets the right subtree.
:- pred drain(tree(int), list(int)).
drain(leaf, []).
drain(node(L, X, _), [X|Xs]) :- drain(L, Xs).
