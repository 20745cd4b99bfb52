% Reversal in linear time, with an accumulator. Needs parts/reverse_onto.pl.
:- pred reverse(list(int), list(int)).
reverse(Xs, Ys) :- reverse_onto(Xs, [], Ys).
