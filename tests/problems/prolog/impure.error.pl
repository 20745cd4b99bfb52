:- dynamic seen/1.
note(X) :- assertz(seen(X)).
false :- seen(3).
