% bubble/4 that reports a swap only if it comes first in the pass.
:- pred bubble(int, list(int), list(int), bool).
bubble(X, [], [X], false).
bubble(X, [Y|Ys], [X|Zs], false) :- X =< Y, bubble(Y, Ys, Zs, _).
bubble(X, [Y|Ys], [Y|Zs], true) :- X > Y, bubble(X, Ys, Zs, _).
