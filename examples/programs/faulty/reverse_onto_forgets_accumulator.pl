% reverse_onto/3 that starts the accumulator afresh in each step.
:- pred reverse_onto(list(int), list(int), list(int)).
reverse_onto([], Acc, Acc).
reverse_onto([X|Xs], _, Ys) :- reverse_onto(Xs, [X], Ys).
