% remove/3 that keeps only greater elements, which is right for sorted lists alone.
:- pred remove(int, list(int), list(int)).
remove(_, [], []).
remove(K, [X|Xs], Ys) :- X =< K, remove(K, Xs, Ys).
remove(K, [X|Xs], [X|Ys]) :- X > K, remove(K, Xs, Ys).
