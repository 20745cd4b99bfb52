colour(red).
colour(green).
false :- dif(A, B), dif(B, C), dif(A, C), \+ colour(A), \+ colour(B), C \== red, C \== green.
