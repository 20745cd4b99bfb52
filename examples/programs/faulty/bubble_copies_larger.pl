% bubble/4 with half a swap: the larger neighbour overwrites the smaller.
:- pred bubble(int, list(int), list(int), bool).
bubble(X, [], [X], false).
bubble(X, [Y|Ys], [X|Zs], Swapped) :- X =< Y, bubble(Y, Ys, Zs, Swapped).
bubble(X, [Y|Ys], [X|Zs], true) :- X > Y, bubble(X, Ys, Zs, _).
