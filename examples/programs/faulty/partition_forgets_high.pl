% partition/4 that keeps only the first large element.
:- pred partition(int, list(int), list(int), list(int)).
partition(_, [], [], []).
partition(P, [X|Xs], [X|Low], High) :- X =< P, partition(P, Xs, Low, High).
partition(P, [X|Xs], Low, [X]) :- X > P, partition(P, Xs, Low, _).
