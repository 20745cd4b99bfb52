% meld/3 with the comparison of a max-heap.
:- pred meld(tree(int), tree(int), tree(int)).
meld(leaf, B, B).
meld(node(L, X, R), leaf, node(L, X, R)).
meld(node(LA, X, RA), node(LB, Y, RB), node(M, X, LA)) :- X >= Y, meld(RA, node(LB, Y, RB), M).
meld(node(LA, X, RA), node(LB, Y, RB), node(M, Y, LB)) :- X < Y, meld(node(LA, X, RA), RB, M).
