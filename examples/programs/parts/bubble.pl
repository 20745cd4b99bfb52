% bubble(X, Xs, Ys, Swapped): one pass over [X|Xs] that swaps neighbours in the wrong order.
:- pred bubble(int, list(int), list(int), bool).
bubble(X, [], [X], false).
bubble(X, [Y|Ys], [X|Zs], Swapped) :- X =< Y, bubble(Y, Ys, Zs, Swapped).
bubble(X, [Y|Ys], [Y|Zs], true) :- X > Y, bubble(X, Ys, Zs, _).
