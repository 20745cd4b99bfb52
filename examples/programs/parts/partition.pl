% partition(P, Xs, Low, High): Low has the elements of Xs up to P, and High the others.
:- pred partition(int, list(int), list(int), list(int)).
partition(_, [], [], []).
partition(P, [X|Xs], [X|Low], High) :- X =< P, partition(P, Xs, Low, High).
partition(P, [X|Xs], Low, [X|High]) :- X > P, partition(P, Xs, Low, High).
