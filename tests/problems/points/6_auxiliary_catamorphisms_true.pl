% first/3 is in no abstraction; it arrives through Extend.
:- pred first(list(int), bool, int).
:- mode first(in, out, out).
:- cata first/3-1.
first([], false, 0).
first([H|_], true, H).

:- pred sorted(list(int), bool).
:- mode sorted(in, out).
:- cata sorted/2-1.
sorted([], true).
sorted([H|T], B) :- constr(B = (Any => ((H =< F) & C))), first(T, Any, F), sorted(T, C).

:- cata_abs list(int) ==> sorted(L, B).

from(_, []).
from(N, [N|Xs]) :- M = N + 1, from(M, Xs).

false :- sorted(Xs, false), from(_, Xs).
