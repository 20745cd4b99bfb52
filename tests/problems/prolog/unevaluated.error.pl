false :- X = 1 + 2, Y is X * 2, Y > 5.
