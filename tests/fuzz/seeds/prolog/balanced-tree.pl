height(nil, 0).
height(t(L,_,R), H) :- height(L, A), height(R, B), H is max(A, B) + 1.
balanced(nil).
balanced(t(L,_,R)) :- height(L, A), height(R, B), abs(A - B) =< 1, balanced(L), balanced(R).
mirror(nil, nil).
mirror(t(L,X,R), t(R1,X,L1)) :- mirror(L, L1), mirror(R, R1).
:- spec mirror(T, U) ==> balanced(T) => balanced(U).
