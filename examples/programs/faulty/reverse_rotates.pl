% reverse/2 without the recursive call.
:- pred reverse(list(int), list(int)).
reverse([], []).
reverse([X|Xs], Ys) :- append(Xs, [X], Ys).
