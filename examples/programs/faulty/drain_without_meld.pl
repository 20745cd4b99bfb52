% drain/2 that empties one subtree after the other.
:- include('../append.pl').

:- pred drain(tree(int), list(int)).
drain(leaf, []).
drain(node(L, X, R), [X|Xs]) :- drain(L, Left), drain(R, Right), append(Left, Right, Xs).
