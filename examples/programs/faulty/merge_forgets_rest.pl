% merge/3 that stops when the second list is used up.
:- pred merge(list(int), list(int), list(int)).
merge([], Ys, Ys).
merge([_|_], [], []).
merge([X|Xs], [Y|Ys], [X|Zs]) :- X =< Y, merge(Xs, [Y|Ys], Zs).
merge([X|Xs], [Y|Ys], [Y|Zs]) :- X > Y, merge([X|Xs], Ys, Zs).
