% append/3 whose base case returns the wrong list.
:- pred append(list(int), list(int), list(int)).
append([], _, []).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
