% partition/4 that stores the pivot in the place of a small element.
:- pred partition(int, list(int), list(int), list(int)).
partition(_, [], [], []).
partition(P, [X|Xs], [P|Low], High) :- X =< P, partition(P, Xs, Low, High).
partition(P, [X|Xs], Low, [X|High]) :- X > P, partition(P, Xs, Low, High).
