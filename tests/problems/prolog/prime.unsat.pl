prime(N) :- N > 1, M is N - 1, \+ ( between(2, M, D), N mod D =:= 0 ).
false :- between(3, 9, N), N mod 2 =:= 1, \+ prime(N).
