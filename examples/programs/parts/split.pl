% split(Xs, Odd, Even): deals the elements out to two lists in turn.
:- pred split(list(int), list(int), list(int)).
split([], [], []).
split([X|Xs], [X|Odd], Even) :- split(Xs, Even, Odd).
