false :- once(member(X, [1,2])), X =:= 2.
