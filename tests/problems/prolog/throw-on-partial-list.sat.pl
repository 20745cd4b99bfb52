pop([], _, _) :- throw(empty).
pop([X|T], X, T).
top(X) :- pop([1|_], X, _).
false :- top(X), X =\= 1.
