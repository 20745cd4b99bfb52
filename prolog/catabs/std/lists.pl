% Standard catamorphisms on lists of integers:  :- include(catabs(lists)).
%
% A catamorphism is total, so one that has no value on the empty list returns a flag Defined beside
% its value. The value is 0 when the flag is false.

% listsize(L, N): L has N elements.
:- pred listsize(list(int), int).
:- mode listsize(in, out).
:- cata listsize/2-1.
listsize([], N) :- constr(N = 0).
listsize([_|T], N) :- constr(N = NT + 1), listsize(T, NT).

% listsum(L, Sum): the elements of L add up to Sum.
:- pred listsum(list(int), int).
:- mode listsum(in, out).
:- cata listsum/2-1.
listsum([], Sum) :- constr(Sum = 0).
listsum([H|T], Sum) :- constr(Sum = H + SumT), listsum(T, SumT).

% listcount(X, L, N): X occurs N times in L.
:- pred listcount(int, list(int), int).
:- mode listcount(in, in, out).
:- cata listcount/3-2.
listcount(_, [], N) :- constr(N = 0).
listcount(X, [H|T], N) :- constr(N = ite(X = H, NT + 1, NT)), listcount(X, T, NT).

% listmember(X, L, B): B says whether X occurs in L.
:- pred listmember(int, list(int), bool).
:- mode listmember(in, in, out).
:- cata listmember/3-2.
listmember(_, [], B) :- constr(B = false).
listmember(X, [H|T], B) :- constr(B = ((X = H) v BT)), listmember(X, T, BT).

% allpos(L, B): B says whether every element of L is greater than 0.
:- pred allpos(list(int), bool).
:- mode allpos(in, out).
:- cata allpos/2-1.
allpos([], B) :- constr(B = true).
allpos([H|T], B) :- constr(B = ((H > 0) & BT)), allpos(T, BT).

% listmin(L, Defined, Min): Min is the least element of L.
:- pred listmin(list(int), bool, int).
:- mode listmin(in, out, out).
:- cata listmin/3-1.
listmin([], Defined, Min) :- constr(Defined = false), constr(Min = 0).
listmin([H|T], Defined, Min) :-
    constr(Defined = true),
    constr(Min = ite((DefinedT & (MinT < H)), MinT, H)),
    listmin(T, DefinedT, MinT).

% listmax(L, Defined, Max): Max is the greatest element of L.
:- pred listmax(list(int), bool, int).
:- mode listmax(in, out, out).
:- cata listmax/3-1.
listmax([], Defined, Max) :- constr(Defined = false), constr(Max = 0).
listmax([H|T], Defined, Max) :-
    constr(Defined = true),
    constr(Max = ite((DefinedT & (MaxT > H)), MaxT, H)),
    listmax(T, DefinedT, MaxT).

% hd(L, Defined, First): First is the first element of L.
:- pred hd(list(int), bool, int).
:- mode hd(in, out, out).
:- cata hd/3-1.
hd([], Defined, First) :- constr(Defined = false), constr(First = 0).
hd([H|_], Defined, First) :- constr(Defined = true), constr(First = H).

% listlast(L, Defined, Last): Last is the last element of L.
:- pred listlast(list(int), bool, int).
:- mode listlast(in, out, out).
:- cata listlast/3-1.
listlast([], Defined, Last) :- constr(Defined = false), constr(Last = 0).
listlast([H|T], Defined, Last) :-
    constr(Defined = true),
    constr(Last = ite(DefinedT, LastT, H)),
    listlast(T, DefinedT, LastT).

% is_asorted(L, B): B says whether L ascends; neighbours may be equal.
:- pred is_asorted(list(int), bool).
:- mode is_asorted(in, out).
:- cata is_asorted/2-1.
is_asorted([], B) :- constr(B = true).
is_asorted([H|T], B) :-
    constr(B = (HasNext => ((H =< Next) & BT))),
    hd(T, HasNext, Next),
    is_asorted(T, BT).

% is_dsorted(L, B): B says whether L descends; neighbours may be equal.
:- pred is_dsorted(list(int), bool).
:- mode is_dsorted(in, out).
:- cata is_dsorted/2-1.
is_dsorted([], B) :- constr(B = true).
is_dsorted([H|T], B) :-
    constr(B = (HasNext => ((H >= Next) & BT))),
    hd(T, HasNext, Next),
    is_dsorted(T, BT).
