% merge/3 that takes both heads in each step.
:- pred merge(list(int), list(int), list(int)).
merge([], Ys, Ys).
merge([X|Xs], [], [X|Xs]).
merge([X|Xs], [Y|Ys], [X, Y|Zs]) :- X =< Y, merge(Xs, Ys, Zs).
merge([X|Xs], [Y|Ys], [Y, X|Zs]) :- X > Y, merge(Xs, Ys, Zs).
