% Depth-first search over a list of edges, with a stack and a list of visited nodes.

:- pred elem(int, list(int), bool).
elem(_, [], false).
elem(X, [Y|Ys], B) :- elem(X, Ys, C), B = (X = Y v C).

:- pred push_successors(int, list(pair(int, int)), list(int), list(int)).
push_successors(_, [], S, S).
push_successors(X, [(X, Y)|Es], S, [Y|T]) :- push_successors(X, Es, S, T).
push_successors(X, [(Z, _)|Es], S, T) :- X =\= Z, push_successors(X, Es, S, T).

:- pred dfs(list(pair(int, int)), list(int), list(int), list(int)).
dfs(_, [], Seen, Seen).
dfs(G, [X|S], Seen, Out) :- elem(X, Seen, true), dfs(G, S, Seen, Out).
dfs(G, [X|S], Seen, Out) :- elem(X, Seen, false), push_successors(X, G, S, T), dfs(G, T, [X|Seen], Out).

:- pred edge(int, int, list(pair(int, int)), bool).
edge(_, _, [], false).
edge(X, Y, [(A, B)|Es], V) :- edge(X, Y, Es, W), V = ((X = A & Y = B) v W).

false :- dfs(G, [_], [], Out), elem(X, Out, true), edge(X, Y, G, true), elem(Y, Out, false).
