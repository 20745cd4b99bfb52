% place/3 that does not copy the elements it passes.
:- pred place(int, list(int), list(int)).
place(X, [], [X]).
place(X, [Y|Ys], [X, Y|Ys]) :- X =< Y.
place(X, [Y|Ys], Zs) :- X > Y, place(X, Ys, Zs).
