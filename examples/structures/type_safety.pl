% A typed language of expressions (Pierce, chapter 8), with evaluation that can go wrong.

:- type term ---> lit(int) ; yes ; no ; plus(term, term) ; less(term, term) ; cond(term, term, term).
:- type ty ---> number ; truth ; ill.
:- type value ---> i(int) ; b(bool) ; wrong.

:- pred type_of(term, ty).
type_of(lit(_), number).
type_of(yes, truth).
type_of(no, truth).
type_of(plus(A, B), ite((S = number & T = number), number, ill)) :- type_of(A, S), type_of(B, T).
type_of(less(A, B), ite((S = number & T = number), truth, ill)) :- type_of(A, S), type_of(B, T).
type_of(cond(C, A, B), ite((R = truth & S = T), S, ill)) :- type_of(C, R), type_of(A, S), type_of(B, T).

:- pred kind(value, ty).
kind(i(_), number).
kind(b(_), truth).
kind(wrong, ill).

:- pred eval(term, value).
eval(lit(N), i(N)).
eval(yes, b(true)).
eval(no, b(false)).
eval(plus(A, B), i(M + N)) :- eval(A, i(M)), eval(B, i(N)).
eval(plus(A, B), wrong) :- eval(A, U), eval(B, V), kind(U, S), kind(V, T), (S \= number v T \= number).
eval(less(A, B), b(V)) :- eval(A, i(M)), eval(B, i(N)), V = (M < N).
eval(less(A, B), wrong) :- eval(A, U), eval(B, V), kind(U, S), kind(V, T), (S \= number v T \= number).
eval(cond(C, A, _), V) :- eval(C, b(true)), eval(A, V).
eval(cond(C, _, B), V) :- eval(C, b(false)), eval(B, V).
eval(cond(C, _, _), wrong) :- eval(C, U), kind(U, S), S \= truth.

:- pred step(term, term).
step(plus(lit(M), lit(N)), lit(M + N)).
step(plus(A, B), plus(C, B)) :- step(A, C).
step(plus(lit(M), B), plus(lit(M), C)) :- step(B, C).
step(less(lit(M), lit(N)), ite(M < N, yes, no)).
step(less(A, B), less(C, B)) :- step(A, C).
step(less(lit(M), B), less(lit(M), C)) :- step(B, C).
step(cond(yes, A, _), A).
step(cond(no, _, B), B).
step(cond(C, A, B), cond(D, A, B)) :- step(C, D).

false :- type_of(E, T), T \= ill, eval(E, wrong).
