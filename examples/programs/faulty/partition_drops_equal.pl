% partition/4 that puts copies of the pivot on neither side.
:- pred partition(int, list(int), list(int), list(int)).
partition(_, [], [], []).
partition(P, [P|Xs], Low, High) :- partition(P, Xs, Low, High).
partition(P, [X|Xs], [X|Low], High) :- X < P, partition(P, Xs, Low, High).
partition(P, [X|Xs], Low, [X|High]) :- X > P, partition(P, Xs, Low, High).
