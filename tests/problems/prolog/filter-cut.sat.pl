positives([], []).
positives([X|Xs], [X|Ys]) :- X > 0, !, positives(Xs, Ys).
positives([_|Xs], Ys) :- positives(Xs, Ys).
false :- positives(Xs, Ys), member(X, Xs), X > 0, \+ memberchk(X, Ys).
