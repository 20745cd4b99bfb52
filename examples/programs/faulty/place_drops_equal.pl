% place/3 that treats the list as a set.
:- pred place(int, list(int), list(int)).
place(X, [], [X]).
place(X, [X|Ys], [X|Ys]).
place(X, [Y|Ys], [X, Y|Ys]) :- X < Y.
place(X, [Y|Ys], [Y|Zs]) :- X > Y, place(X, Ys, Zs).
