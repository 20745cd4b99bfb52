evens(Xs, Es) :- findall(X, (member(X, Xs), X mod 2 =:= 0), Es).
false :- evens([1], [_]).
