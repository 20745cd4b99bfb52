:- pred count(list(int), int).
count(Xs, N) :- ( Xs = [_|T] -> count(T, M), N is M + 1 ; N = 0 ).
false :- count(Xs, N), \+ length(Xs, N).
