% pick/4 that does not put a beaten candidate back.
:- pred pick(int, list(int), int, list(int)).
pick(X, [], X, []).
pick(X, [Y|Ys], Min, [Y|Rest]) :- X =< Y, pick(X, Ys, Min, Rest).
pick(X, [Y|Ys], Min, Rest) :- X > Y, pick(Y, Ys, Min, Rest).
