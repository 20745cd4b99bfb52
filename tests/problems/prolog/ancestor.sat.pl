parent(ann, bob).
parent(bob, cid).
ancestor(X, Y) :- parent(X, Y).
ancestor(X, Z) :- parent(X, Y), ancestor(Y, Z).
false :- parent(X, Y), \+ ancestor(X, Y).
