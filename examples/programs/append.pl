% append(Xs, Ys, Zs): Zs is Xs followed by Ys.
:- pred append(list(int), list(int), list(int)).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
