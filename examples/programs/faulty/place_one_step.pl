% place/3 that moves X past one element at most.
:- pred place(int, list(int), list(int)).
place(X, [], [X]).
place(X, [Y|Ys], [X, Y|Ys]) :- X =< Y.
place(X, [Y|Ys], [Y, X|Ys]) :- X > Y.
