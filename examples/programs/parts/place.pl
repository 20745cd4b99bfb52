% place(X, Ys, Zs): puts X before the first element of Ys that is not smaller.
:- pred place(int, list(int), list(int)).
place(X, [], [X]).
place(X, [Y|Ys], [X, Y|Ys]) :- X =< Y.
place(X, [Y|Ys], [Y|Zs]) :- X > Y, place(X, Ys, Zs).
