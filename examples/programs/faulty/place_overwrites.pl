% place/3 that puts X in the place of the next element.
:- pred place(int, list(int), list(int)).
place(X, [], [X]).
place(X, [Y|Ys], [X|Ys]) :- X =< Y.
place(X, [Y|Ys], [Y|Zs]) :- X > Y, place(X, Ys, Zs).
