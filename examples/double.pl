% Doubling a list gives every integer an even number of occurrences.
%
% This is the running example of the paper on catamorphic abstractions. The proof needs the lemma
% that append adds up the occurrences. Nobody states it: we only say what to observe about lists.

% The program. double(Xs, Zs): Zs is Xs followed by Xs.
:- pred double(list(int), list(int)).
double(Xs, Zs) :- eq(Xs, Ys), append(Xs, Ys, Zs).

:- pred eq(list(int), list(int)).
eq(Xs, Xs).

:- pred append(list(int), list(int), list(int)).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

% A catamorphism: a total function defined by recursion on the structure of one argument, here the
% second. listcount(X, L, N): X occurs N times in L.
:- pred listcount(int, list(int), int).
:- mode listcount(in, in, out).
:- cata listcount/3-2.
listcount(_, [], N) :- constr(N = 0).
listcount(X, [H|T], N) :- constr(N = ite(X = H, NT + 1, NT)), listcount(X, T, NT).

% The abstraction: of each list, observe how often some integer X occurs in it.
:- cata_abs list(int) ==> listcount(X, L, C).

% The query describes a violation: an odd count. The property holds if it cannot be derived.
:- pred odd_count.
odd_count :- constr(M = 2*N + 1), listcount(X, Zs, M), double(Xs, Zs).
:- query odd_count/0.
