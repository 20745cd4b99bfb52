% reverse_onto/3 that ends one element too early.
:- pred reverse_onto(list(int), list(int), list(int)).
reverse_onto([], Acc, Acc).
reverse_onto([_], Acc, Acc).
reverse_onto([X, Next|Xs], Acc, Ys) :- reverse_onto([Next|Xs], [X|Acc], Ys).
