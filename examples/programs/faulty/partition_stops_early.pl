% partition/4 that takes everything after the first large element to be large.
:- pred partition(int, list(int), list(int), list(int)).
partition(_, [], [], []).
partition(P, [X|Xs], [X|Low], High) :- X =< P, partition(P, Xs, Low, High).
partition(P, [X|Xs], [], [X|Xs]) :- X > P.
