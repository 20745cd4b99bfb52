% Treesort returns a permutation of its input: every integer occurs as often as before.
%
% The elements travel from a list through a tree into a list, so each of the two sorts has an
% abstraction. The two count the same integer X.

:- type tree(T) ---> leaf ; node(tree(T), T, tree(T)).

:- pred treesort(list(int), list(int)).
treesort(Xs, Sorted) :- build(Xs, Tree), visit(Tree, Sorted).

% build(Xs, Tree): Tree is a search tree of the elements of Xs.
:- pred build(list(int), tree(int)).
build([], leaf).
build([X|Xs], Tree) :- build(Xs, Rest), insert(X, Rest, Tree).

:- pred insert(int, tree(int), tree(int)).
insert(X, leaf, node(leaf, X, leaf)).
insert(X, node(L, K, R), node(L1, K, R)) :- X =< K, insert(X, L, L1).
insert(X, node(L, K, R), node(L, K, R1)) :- X > K, insert(X, R, R1).

% visit(Tree, Keys): the keys from left to right.
:- pred visit(tree(int), list(int)).
visit(leaf, []).
visit(node(L, K, R), Keys) :- visit(L, Left), visit(R, Right), append(Left, [K|Right], Keys).

:- pred append(list(int), list(int), list(int)).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

% The catamorphisms; catabs(lists) and catabs(trees) have them ready to include.
:- pred listcount(int, list(int), int).
:- mode listcount(in, in, out).
:- cata listcount/3-2.
listcount(_, [], N) :- constr(N = 0).
listcount(X, [H|T], N) :- constr(N = ite(X = H, NT + 1, NT)), listcount(X, T, NT).

:- pred treecount(int, tree(int), int).
:- mode treecount(in, in, out).
:- cata treecount/3-2.
treecount(_, leaf, N) :- constr(N = 0).
treecount(X, node(L, K, R), N) :-
    constr(N = ite(X = K, NL + NR + 1, NL + NR)), treecount(X, L, NL), treecount(X, R, NR).

:- cata_abs list(int) ==> listcount(X, L, C).
:- cata_abs tree(int) ==> treecount(X, T, C).

:- pred count_differs.
count_differs :-
    constr(Before =\= After),
    listcount(X, Xs, Before),
    listcount(X, Sorted, After),
    treesort(Xs, Sorted).
:- query count_differs/0.
