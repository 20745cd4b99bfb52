false :- X @> 5, atom(X).
