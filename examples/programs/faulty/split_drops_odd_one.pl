% split/3 that deals in pairs and loses an element that is left over.
:- pred split(list(int), list(int), list(int)).
split([], [], []).
split([_], [], []).
split([X, Y|Rest], [X|Odd], [Y|Even]) :- split(Rest, Odd, Even).
