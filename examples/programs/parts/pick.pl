% pick(X, Xs, Min, Rest): Min is the least element of [X|Xs], and Rest has the others.
:- pred pick(int, list(int), int, list(int)).
pick(X, [], X, []).
pick(X, [Y|Ys], Min, [Y|Rest]) :- X =< Y, pick(X, Ys, Min, Rest).
pick(X, [Y|Ys], Min, [X|Rest]) :- X > Y, pick(Y, Ys, Min, Rest).
