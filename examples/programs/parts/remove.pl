% remove(K, Xs, Ys): Ys is Xs without any K.
:- pred remove(int, list(int), list(int)).
remove(_, [], []).
remove(K, [K|Xs], Ys) :- remove(K, Xs, Ys).
remove(K, [X|Xs], [X|Ys]) :- X =\= K, remove(K, Xs, Ys).
