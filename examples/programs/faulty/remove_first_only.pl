% remove/3 that stops after the first K.
:- pred remove(int, list(int), list(int)).
remove(_, [], []).
remove(K, [K|Xs], Xs).
remove(K, [X|Xs], [X|Ys]) :- X =\= K, remove(K, Xs, Ys).
