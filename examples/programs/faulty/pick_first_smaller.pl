% pick/4 that settles for the first element smaller than X.
:- pred pick(int, list(int), int, list(int)).
pick(X, [], X, []).
pick(X, [Y|Ys], Min, [Y|Rest]) :- X =< Y, pick(X, Ys, Min, Rest).
pick(X, [Y|Ys], Y, [X|Ys]) :- X > Y.
