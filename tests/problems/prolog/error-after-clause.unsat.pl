ok(0).
ok(X) :- 10 // X > 1.
bad(X) :- \+ ok(X).
false :- X = 0, \+ bad(X).
