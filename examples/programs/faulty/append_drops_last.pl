% append/3 that stops copying one element too early.
:- pred append(list(int), list(int), list(int)).
append([], Ys, Ys).
append([_], Ys, Ys).
append([X, Next|Xs], Ys, [X|Zs]) :- append([Next|Xs], Ys, Zs).
