% Treesort. Needs parts/bag_insert.pl, parts/visit.pl and append.pl.
:- include(catabs(trees)).

:- pred treesort(list(int), list(int)).
treesort(Xs, Ys) :- build(Xs, Tree), visit(Tree, Ys).

:- pred build(list(int), tree(int)).
build([], leaf).
build([X|Xs], Tree) :- build(Xs, Rest), insert(X, Rest, Tree).
