:- module(prints, [main/0, double/2]).
:- initialization(main, main).
:- dynamic seen/1.
main :- double(2, X), assertz(seen(X)), format("~w~n", [X]).
double(X, Y) :- Y is 2 * X.
false :- double(_, Y), Y mod 2 =:= 1.
