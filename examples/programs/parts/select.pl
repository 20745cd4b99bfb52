% select(X, Xs, Rest): takes any one element X out of Xs.
:- pred select(int, list(int), list(int)).
select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Rest]) :- select(X, Xs, Rest).
