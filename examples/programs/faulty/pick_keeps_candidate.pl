% pick/4 that goes on with the beaten candidate.
:- pred pick(int, list(int), int, list(int)).
pick(X, [], X, []).
pick(X, [Y|Ys], Min, [Y|Rest]) :- X =< Y, pick(X, Ys, Min, Rest).
pick(X, [Y|Ys], Min, [X|Rest]) :- X > Y, pick(X, Ys, Min, Rest).
