digits([D|Ds]) --> [C], { C >= 0'0, C =< 0'9, D is C - 0'0 }, !, digits(Ds).
digits([]) --> [].
false :- phrase(digits(Ds), _Codes, _Rest), member(D, Ds), D > 9.
