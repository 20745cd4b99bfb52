% select/3 that puts X back in the place of each element it passes.
:- pred select(int, list(int), list(int)).
select(X, [X|Xs], Xs).
select(X, [_|Xs], [X|Rest]) :- select(X, Xs, Rest).
