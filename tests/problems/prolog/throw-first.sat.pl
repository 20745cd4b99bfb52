w(B, A, _) :- A > B, throw(insufficient).
w(B, A, N) :- N is B - A.
false :- B >= 0, w(B, A, N), N < 0.
