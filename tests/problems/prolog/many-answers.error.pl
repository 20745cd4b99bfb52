distinct(Xs) :- \+ ( select(X, Xs, Rest), member(X, Rest) ).
false :- distinct(Xs), distinct(Ys), append(Xs, Ys, Zs), \+ distinct(Zs).
