% bubble/4 that keeps only one of two equal neighbours.
:- pred bubble(int, list(int), list(int), bool).
bubble(X, [], [X], false).
bubble(X, [Y|Ys], [X|Zs], Swapped) :- X < Y, bubble(Y, Ys, Zs, Swapped).
bubble(X, [X|Ys], Zs, Swapped) :- bubble(X, Ys, Zs, Swapped).
bubble(X, [Y|Ys], [Y|Zs], true) :- X > Y, bubble(X, Ys, Zs, _).
