% reverse/2 that appends in the wrong order.
:- pred reverse(list(int), list(int)).
reverse([], []).
reverse([X|Xs], Ys) :- reverse(Xs, Front), append([X], Front, Ys).
