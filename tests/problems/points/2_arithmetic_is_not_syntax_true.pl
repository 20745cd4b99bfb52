% tagged(1 + 1, _) unifies with tagged(2, _), and no list is its own tail.
:- include('parts/len.pl').
:- cata_abs list(int) ==> len(L, N).

tagged(2, [0]).
tagged(3, []).
same(Xs, Xs).

false :- same(Xs, [_|Xs]).
false :- N =\= 1, len(Xs, N), tagged(1 + 1, Xs).
