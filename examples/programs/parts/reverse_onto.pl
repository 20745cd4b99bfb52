% reverse_onto(Xs, Acc, Ys): Ys is Xs, reversed, followed by Acc.
:- pred reverse_onto(list(int), list(int), list(int)).
reverse_onto([], Acc, Acc).
reverse_onto([X|Xs], Acc, Ys) :- reverse_onto(Xs, [X|Acc], Ys).
