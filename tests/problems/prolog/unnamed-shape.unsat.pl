area(square(S), A) :- A is S * S.
area(rect(W, H), A) :- A is W * H.
false :- member(Shape, _Shapes), \+ area(Shape, _).
