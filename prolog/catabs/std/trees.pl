% Binary trees, and standard catamorphisms on trees of integers:  :- include(catabs(trees)).
%
% A catamorphism is total, so one that has no value on a leaf returns a flag Defined beside its
% value. The value is 0 when the flag is false.

:- type tree(T) ---> leaf ; node(tree(T), T, tree(T)).

% treesize(T, N): T has N nodes.
:- pred treesize(tree(int), int).
:- mode treesize(in, out).
:- cata treesize/2-1.
treesize(leaf, N) :- constr(N = 0).
treesize(node(L, _, R), N) :- constr(N = NL + NR + 1), treesize(L, NL), treesize(R, NR).

% treeheight(T, H): the longest path from the root of T passes H nodes.
:- pred treeheight(tree(int), int).
:- mode treeheight(in, out).
:- cata treeheight/2-1.
treeheight(leaf, H) :- constr(H = 0).
treeheight(node(L, _, R), H) :-
    constr(H = ite(HL >= HR, HL + 1, HR + 1)),
    treeheight(L, HL),
    treeheight(R, HR).

% treesum(T, Sum): the keys of T add up to Sum.
:- pred treesum(tree(int), int).
:- mode treesum(in, out).
:- cata treesum/2-1.
treesum(leaf, Sum) :- constr(Sum = 0).
treesum(node(L, K, R), Sum) :- constr(Sum = SumL + K + SumR), treesum(L, SumL), treesum(R, SumR).

% treecount(X, T, N): X occurs N times in T.
:- pred treecount(int, tree(int), int).
:- mode treecount(in, in, out).
:- cata treecount/3-2.
treecount(_, leaf, N) :- constr(N = 0).
treecount(X, node(L, K, R), N) :-
    constr(N = ite(X = K, NL + NR + 1, NL + NR)),
    treecount(X, L, NL),
    treecount(X, R, NR).

% treemember(X, T, B): B says whether X occurs anywhere in T.
:- pred treemember(int, tree(int), bool).
:- mode treemember(in, in, out).
:- cata treemember/3-2.
treemember(_, leaf, B) :- constr(B = false).
treemember(X, node(L, K, R), B) :-
    constr(B = ((X = K) v (BL v BR))),
    treemember(X, L, BL),
    treemember(X, R, BR).

% treeallpos(T, B): B says whether every key of T is greater than 0.
:- pred treeallpos(tree(int), bool).
:- mode treeallpos(in, out).
:- cata treeallpos/2-1.
treeallpos(leaf, B) :- constr(B = true).
treeallpos(node(L, K, R), B) :-
    constr(B = ((K > 0) & (BL & BR))),
    treeallpos(L, BL),
    treeallpos(R, BR).

% treemin(T, Defined, Min): Min is the least key of T.
:- pred treemin(tree(int), bool, int).
:- mode treemin(in, out, out).
:- cata treemin/3-1.
treemin(leaf, Defined, Min) :- constr(Defined = false), constr(Min = 0).
treemin(node(L, K, R), Defined, Min) :-
    constr(Defined = true),
    constr(MinLK = ite((DefinedL & (MinL < K)), MinL, K)),
    constr(Min = ite((DefinedR & (MinR < MinLK)), MinR, MinLK)),
    treemin(L, DefinedL, MinL),
    treemin(R, DefinedR, MinR).

% treemax(T, Defined, Max): Max is the greatest key of T.
:- pred treemax(tree(int), bool, int).
:- mode treemax(in, out, out).
:- cata treemax/3-1.
treemax(leaf, Defined, Max) :- constr(Defined = false), constr(Max = 0).
treemax(node(L, K, R), Defined, Max) :-
    constr(Defined = true),
    constr(MaxLK = ite((DefinedL & (MaxL > K)), MaxL, K)),
    constr(Max = ite((DefinedR & (MaxR > MaxLK)), MaxR, MaxLK)),
    treemax(L, DefinedL, MaxL),
    treemax(R, DefinedR, MaxR).

% treeroot(T, Defined, Root): Root is the key at the root of T.
:- pred treeroot(tree(int), bool, int).
:- mode treeroot(in, out, out).
:- cata treeroot/3-1.
treeroot(leaf, Defined, Root) :- constr(Defined = false), constr(Root = 0).
treeroot(node(_, K, _), Defined, Root) :- constr(Defined = true), constr(Root = K).

% is_bst(T, B): B says whether T is a search tree: its keys ascend strictly from left to right.
:- pred is_bst(tree(int), bool).
:- mode is_bst(in, out).
:- cata is_bst/2-1.
is_bst(leaf, B) :- constr(B = true).
is_bst(node(L, K, R), B) :-
    constr(B = ((BL & BR) & ((HasL => (MaxL < K)) & (HasR => (K < MinR))))),
    treemax(L, HasL, MaxL),
    treemin(R, HasR, MinR),
    is_bst(L, BL),
    is_bst(R, BR).

% is_ordered(T, B): as is_bst, but a key may occur more than once.
:- pred is_ordered(tree(int), bool).
:- mode is_ordered(in, out).
:- cata is_ordered/2-1.
is_ordered(leaf, B) :- constr(B = true).
is_ordered(node(L, K, R), B) :-
    constr(B = ((BL & BR) & ((HasL => (MaxL =< K)) & (HasR => (K =< MinR))))),
    treemax(L, HasL, MaxL),
    treemin(R, HasR, MinR),
    is_ordered(L, BL),
    is_ordered(R, BR).

% is_heap(T, B): B says whether T is a min-heap: no key is less than its parent's.
:- pred is_heap(tree(int), bool).
:- mode is_heap(in, out).
:- cata is_heap/2-1.
is_heap(leaf, B) :- constr(B = true).
is_heap(node(L, K, R), B) :-
    constr(B = ((BL & BR) & ((HasL => (K =< RootL)) & (HasR => (K =< RootR))))),
    treeroot(L, HasL, RootL),
    treeroot(R, HasR, RootR),
    is_heap(L, BL),
    is_heap(R, BR).
