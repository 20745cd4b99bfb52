% bubble/4 with half a swap: the smaller neighbour overwrites the larger.
:- pred bubble(int, list(int), list(int), bool).
bubble(X, [], [X], false).
bubble(X, [Y|Ys], [X|Zs], Swapped) :- X =< Y, bubble(Y, Ys, Zs, Swapped).
bubble(X, [Y|Ys], [Y|Zs], true) :- X > Y, bubble(Y, Ys, Zs, _).
