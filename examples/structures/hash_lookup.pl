% A hash table with chaining.

:- pred mem(int, list(int), bool).
mem(_, [], false).
mem(X, [Y|Ys], B) :- mem(X, Ys, C), B = (X = Y v C).
:- pred add_at(int, int, list(list(int)), list(list(int))).
add_at(0, X, [B|Bs], [[X|B]|Bs]).
add_at(I, X, [B|Bs], [B|Cs]) :- I > 0, add_at(I - 1, X, Bs, Cs).
:- pred bucket(int, list(list(int)), list(int)).
bucket(0, [B|_], B).
bucket(I, [_|Bs], B) :- I > 0, bucket(I - 1, Bs, B).
:- pred has(int, list(list(int)), bool).
has(X, T, V) :- bucket(X mod 4, T, B), mem(X, B, V).

false :- add_at(X mod 4, X, T, U), has(Y, T, A), has(Y, U, B), B =\= (A v X = Y).
