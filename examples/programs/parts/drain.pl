% drain(Heap, Keys): takes the root until the heap is empty.
:- pred drain(tree(int), list(int)).
drain(leaf, []).
drain(node(L, X, R), [X|Xs]) :- meld(L, R, Rest), drain(Rest, Xs).
