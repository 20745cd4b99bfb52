% Reversal by appending each head to the reversed tail. Needs append.pl.
:- pred reverse(list(int), list(int)).
reverse([], []).
reverse([X|Xs], Ys) :- reverse(Xs, Front), append(Front, [X], Ys).
