first_vowel(L, X) :- member(X, L), ( X = a ; X = e ), !.
false :- first_vowel([e,a], X), X == e.
