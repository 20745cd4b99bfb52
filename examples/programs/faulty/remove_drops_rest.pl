% remove/3 that loses everything after the first K.
:- pred remove(int, list(int), list(int)).
remove(_, [], []).
remove(K, [K|_], []).
remove(K, [X|Xs], [X|Ys]) :- X =\= K, remove(K, Xs, Ys).
