% SWI-Prolog's built-in and library predicates, as catabs reads them. This file is data, like any input.
%
% A call of a predicate under inline/1 stands for the body of its first clause whose atoms it has.
% The signatures count only in typed files. Under a condition, answers come in SWI-Prolog's order.
% '$bound'(Term, ...) demands ground terms, '$raise' is an exception, and '$searching'(X) holds where X is
% unbound within a condition, so that its values have to be tried in turn.

% Control

inline(otherwise) :- true.
inline(once(G)) :- ( G -> true ).
inline(ignore(G)) :- ( G -> true ; true ).
inline(not(G)) :- \+ G.
inline(forall(C, G)) :- \+ ( C, \+ G ).
inline(_ ^ G) :- G.
inline(throw(_)) :- '$raise'.
inline(type_error(_, _)) :- '$raise'.
inline(domain_error(_, _)) :- '$raise'.
inline(existence_error(_, _)) :- '$raise'.
inline(permission_error(_, _, _)) :- '$raise'.
inline(instantiation_error(_)) :- '$raise'.
inline(assertion(G)) :- ( \+ G -> '$raise' ; true ).
inline(debug(_, _, _)) :- true.

inline(must_be(integer, X)) :- N = X, N =:= N // 1.
inline(must_be(number, X)) :- N = X, N =:= N.
inline(must_be(nonneg, X)) :- N = X, ( N // 1 >= 0 ; N < 0, '$raise' ).
inline(must_be(positive_integer, X)) :- N = X, ( N // 1 > 0 ; N =< 0, '$raise' ).
inline(must_be(between(L, H), X)) :- N = X, ( N >= L, N =< H ; ( N < L ; N > H ), '$raise' ).
inline(must_be(list, X)) :- ( X = [] ; X = [_|_] ).
inline(must_be(list(T), X)) :- maplist(must_be(T), X).
inline(must_be(atom, X)) :- assertion(atom(X)).
inline(must_be(boolean, X)) :- assertion(( X == true ; X == false )).
inline(must_be(oneof(L), X)) :- assertion(member(X, L)).
inline(must_be(nonvar, X)) :- '$bound'(X).
inline(must_be(ground, X)) :- '$bound'(X).

% Comparison

inline(A \= B) :- \+ A = B.
inline(A \== B) :- \+ A == B.
inline(unify_with_occurs_check(A, B)) :- A = B.
inline(A @> B) :- B @< A.
inline(A @>= B) :- B @=< A.
inline(compare(O, A, B)) :- ( A @< B, O = (<) ; A @=< B, A = B, O = (=) ; B @< A, O = (>) ).

% Numbers

inline(succ(A, B)) :- X = A, Y = B, ( Y #= X + 1, X #>= 0 ; '$negative'(X) ; '$negative'(Y) ).
inline('$negative'(X)) :- ( '$searching'(X) -> fail ; X #< 0, '$raise' ).
inline(plus(A, B, C)) :- X = A, Y = B, Z = C, Z #= X + Y.
inline(between(A, inf, C)) :- L = A, X = C, X #>= L, indomain(X).
inline(between(A, infinite, C)) :- between(A, inf, C).
inline(between(A, B, C)) :-
    L = A, H = B, X = C,
    (   '$searching'(X)
    ->  count_up(L, H, X)
    ;   L #=< X, X #=< H, indomain(X)
    ).

count_up(L, H, X) :- L #=< H, X #= L.
count_up(L, H, X) :- L #< H, M is L + 1, count_up(M, H, X).

numlist(H, H, [H]) :- H #= H.
numlist(L, H, [L|Ns]) :- L #< H, M is L + 1, numlist(M, H, Ns).

% Lists

:- pred append(list(T), list(T), list(T)).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

:- pred append(list(list(T)), list(T)).
append([], []).
append([Xs|Xss], Zs) :- append(Xs, Ys, Zs), append(Xss, Ys).

inline('$terminals'(Xs, Ys, Zs)) :- append(Xs, Ys, Zs).
inline(prefix(Xs, Zs)) :- append(Xs, _, Zs).

:- pred member(T, list(T)).
member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

inline(memberchk(X, Xs)) :- ( member(X, Xs) -> true ).

inline(length(Xs, Length)) :- N = Length, ( list_length(Xs, N) ; '$negative'(N) ).

:- pred list_length(list(_), int).
list_length([], 0).
list_length([_|Xs], N) :- list_length(Xs, M), N is M + 1.

inline(proper_length(Xs, N)) :- '$bound'(Xs), length(Xs, N).
inline(is_list(Xs)) :- '$list'(Xs), proper_list(Xs).

:- pred proper_list(list(_)).
proper_list([]).
proper_list([_|Xs]) :- proper_list(Xs).

:- pred same_length(list(_), list(_)).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

:- pred reverse(list(T), list(T)).
reverse([], []).
reverse([X|Xs], Zs) :- reverse(Xs, Ys), append(Ys, [X], Zs).

inline(nth0(I, Xs, X)) :- N = I, ( '$searching'(N) -> nth_from(Xs, 0, N, X) ; nth(N, Xs, X) ).
inline(nth1(I, Xs, X)) :- N = I, ( '$searching'(N) -> nth_from(Xs, 1, N, X) ; N #= M + 1, nth(M, Xs, X) ).

:- pred nth(int, list(T), T).
nth(0, [X|_], X).
nth(I, [_|Xs], X) :- I #> 0, I #= J + 1, nth(J, Xs, X).

:- pred nth_from(list(T), int, int, T).
nth_from([X|_], I, I, X).
nth_from([_|Xs], I, N, X) :- J is I + 1, nth_from(Xs, J, N, X).

inline(nth0(I, Xs, X, Rest)) :- N = I, ( nth_rest(N, Xs, X, Rest) ; '$negative'(N) ).
inline(nth1(I, Xs, X, Rest)) :- N = I, ( N #= M + 1, nth_rest(M, Xs, X, Rest) ; '$negative'(N) ; '$zero'(N) ).
inline('$zero'(X)) :- ( '$searching'(X) -> fail ; X #= 0, '$raise' ).

:- pred nth_rest(int, list(T), T, list(T)).
nth_rest(0, [X|Xs], X, Xs).
nth_rest(I, [Y|Xs], X, [Y|Ys]) :- I #> 0, I #= J + 1, nth_rest(J, Xs, X, Ys).

:- pred last(list(T), T).
last([X], X).
last([_,Y|Ys], X) :- last([Y|Ys], X).

:- pred nextto(T, T, list(T)).
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).

:- pred select(T, list(T), list(T)).
select(X, [X|Xs], Xs).
select(X, [Y|Xs], [Y|Ys]) :- select(X, Xs, Ys).

:- pred select(T, list(T), T, list(T)).
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

inline(selectchk(X, Xs, Ys)) :- ( select(X, Xs, Rest) -> Ys = Rest ).
inline(selectchk(X, Xs, Y, Ys)) :- ( select(X, Xs, Y, Ys) -> true ).

% Taking the first occurrence gives the same ground answers as taking any, and only one to try.
:- pred permutation(list(T), list(T)).
permutation([], []).
permutation(Xs, [Y|Ys]) :- select_first(Y, Xs, Rest), permutation(Rest, Ys).

:- pred select_first(T, list(T), list(T)).
select_first(X, [X|Xs], Xs).
select_first(X, [Y|Xs], [Y|Ys]) :- dif(X, Y), select_first(X, Xs, Ys).

:- pred delete(list(T), T, list(T)).
delete([], _, []).
delete([X|Xs], Y, Zs) :- ( X \= Y -> Zs = [X|Rest] ; Zs = Rest ), delete(Xs, Y, Rest).

:- pred subtract(list(T), list(T), list(T)).
subtract([], _, []).
subtract([X|Xs], Ys, Zs) :- ( member(X, Ys) -> Zs = Rest ; Zs = [X|Rest] ), subtract(Xs, Ys, Rest).

:- pred intersection(list(T), list(T), list(T)).
intersection([], _, []).
intersection([X|Xs], Ys, Zs) :- ( member(X, Ys) -> Zs = [X|Rest] ; Zs = Rest ), intersection(Xs, Ys, Rest).

:- pred union(list(T), list(T), list(T)).
union([], Ys, Ys).
union([X|Xs], Ys, Zs) :- ( member(X, Ys) -> Zs = Rest ; Zs = [X|Rest] ), union(Xs, Ys, Rest).

:- pred subset(list(T), list(T)).
subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

:- pred is_set(list(_)).
is_set([]).
is_set([X|Xs]) :- '$bound'(X, Xs), \+ member(X, Xs), is_set(Xs).

:- pred list_to_set(list(T), list(T)).
list_to_set([], []).
list_to_set([X|Xs], [X|Zs]) :- '$bound'(X, Xs), list_to_set(Xs, Ys), delete(Ys, X, Zs).

% Lists of numbers

:- pred sum_list(list(T), T).
sum_list([], 0).
sum_list([X|Xs], Sum) :- sum_list(Xs, Rest), Sum is X + Rest.

inline(sumlist(Xs, Sum)) :- sum_list(Xs, Sum).
inline(max_list(Xs, Max)) :- Xs = [X|_], max_of(X, Xs, Max).
inline(min_list(Xs, Min)) :- Xs = [X|_], min_of(X, Xs, Min).
inline(max_member(Max, Xs)) :- Xs = [X|_], X @=< X, max_of(X, Xs, Max).
inline(min_member(Min, Xs)) :- Xs = [X|_], X @=< X, min_of(X, Xs, Min).

:- pred max_of(T, list(T), T).
max_of(X, [], X).
max_of(X, [Y|Ys], Max) :- max_of(X, Ys, Rest), Max is max(Y, Rest).

:- pred min_of(T, list(T), T).
min_of(X, [], X).
min_of(X, [Y|Ys], Min) :- min_of(X, Ys, Rest), Min is min(Y, Rest).

:- pred msort(list(T), list(T)).
msort([], []).
msort([X|Xs], Zs) :- msort(Xs, Ys), insert_in_order(X, Ys, Zs).

:- pred insert_in_order(T, list(T), list(T)).
insert_in_order(X, [], [X]).
insert_in_order(X, [Y|Ys], [X,Y|Ys]) :- X @=< Y.
insert_in_order(X, [Y|Ys], [Y|Zs]) :- X @> Y, insert_in_order(X, Ys, Zs).

:- pred sort(list(T), list(T)).
sort([], []).
sort([X|Xs], Zs) :- sort(Xs, Ys), insert_once(X, Ys, Zs).

:- pred insert_once(T, list(T), list(T)).
insert_once(X, [], [X]).
insert_once(X, [Y|Ys], [X,Y|Ys]) :- X @< Y.
insert_once(X, [Y|Ys], [Y|Ys]) :- X == Y.
insert_once(X, [Y|Ys], [Y|Zs]) :- X @> Y, insert_once(X, Ys, Zs).

inline(sort(0, @<, Xs, Ys)) :- sort(Xs, Ys).
inline(sort(0, @=<, Xs, Ys)) :- msort(Xs, Ys).
inline(sort(0, @>, Xs, Zs)) :- sort(Xs, Ys), reverse(Ys, Zs).
inline(sort(0, @>=, Xs, Zs)) :- msort(Xs, Ys), reverse(Ys, Zs).

% Pairs

:- pred pairs_keys_values(list(pair(K, V)), list(K), list(V)).
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Ps], [K|Ks], [V|Vs]) :- pairs_keys_values(Ps, Ks, Vs).

:- pred pairs_keys(list(pair(K, _)), list(K)).
pairs_keys([], []).
pairs_keys([K-_|Ps], [K|Ks]) :- pairs_keys(Ps, Ks).

:- pred pairs_values(list(pair(_, V)), list(V)).
pairs_values([], []).
pairs_values([_-V|Ps], [V|Vs]) :- pairs_values(Ps, Vs).

inline(transpose_pairs(Ps, Qs)) :- pairs_keys_values(Ps, Ks, Vs), pairs_keys_values(Fs, Vs, Ks), keysort(Fs, Qs).
inline(map_list_to_pairs(G, Vs, Ps)) :- maplist(G, Vs, Ks), pairs_keys_values(Ps, Ks, Vs).

:- pred keysort(list(pair(K, V)), list(pair(K, V))).
keysort([], []).
keysort([K-V|Ps], Rs) :- keysort(Ps, Qs), insert_by_key(K, V, Qs, Rs).

:- pred insert_by_key(K, V, list(pair(K, V)), list(pair(K, V))).
insert_by_key(K, V, [], [K-V]).
insert_by_key(K, V, [L-W|Ps], [K-V,L-W|Ps]) :- K @=< L.
insert_by_key(K, V, [L-W|Ps], [L-W|Qs]) :- K @> L, insert_by_key(K, V, Ps, Qs).

% Closures

maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).

maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).

maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).

maplist(_, [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds]) :- call(G, A, B, C, D), maplist(G, As, Bs, Cs, Ds).

foldl(_, [], V, V).
foldl(G, [A|As], V0, V) :- call(G, A, V0, V1), foldl(G, As, V1, V).

foldl(_, [], [], V, V).
foldl(G, [A|As], [B|Bs], V0, V) :- call(G, A, B, V0, V1), foldl(G, As, Bs, V1, V).

foldl(_, [], [], [], V, V).
foldl(G, [A|As], [B|Bs], [C|Cs], V0, V) :- call(G, A, B, C, V0, V1), foldl(G, As, Bs, Cs, V1, V).

scanl(_, [], V, [V]).
scanl(G, [A|As], V0, [V0|Vs]) :- call(G, A, V0, V1), scanl(G, As, V1, Vs).

include(_, [], []).
include(G, [X|Xs], Ys) :- ( call(G, X) -> Ys = [X|Rest] ; Ys = Rest ), include(G, Xs, Rest).

exclude(_, [], []).
exclude(G, [X|Xs], Ys) :- ( call(G, X) -> Ys = Rest ; Ys = [X|Rest] ), exclude(G, Xs, Rest).

convlist(_, [], []).
convlist(G, [X|Xs], Ys) :- ( call(G, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ), convlist(G, Xs, Rest).

partition(_, [], [], []).
partition(G, [X|Xs], Ins, Outs) :-
    (   call(G, X)
    ->  Ins = [X|Is], Outs = Os
    ;   Ins = Is, Outs = [X|Os]
    ),
    partition(G, Xs, Is, Os).

% Finite domains

inline(Xs ins Domain) :- maplist('$within'(Domain), Xs).
inline('$within'(Domain, X)) :- X in Domain.
inline(sum(Xs, Relation, Total)) :- fd_sum(Xs, Sum), call(Relation, Sum, Total).
inline(scalar_product(Cs, Xs, Relation, Total)) :- fd_product(Cs, Xs, Sum), call(Relation, Sum, Total).
inline(label(Xs)) :- maplist(indomain, Xs).
inline(labeling(_, Xs)) :- label(Xs).
inline(all_distinct(Xs)) :- all_different(Xs).
inline(chain(Xs, Relation)) :- fd_chain(Relation, Xs).
inline(element(I, Xs, X)) :- I #= N + 1, X #= Y, nth(N, Xs, Y).
inline(tuples_in(Tuples, Relation)) :- maplist('$row_of'(Relation), Tuples).
inline('$row_of'(Relation, Tuple)) :- member(Tuple, Relation).
inline(zcompare(O, A, B)) :- ( A #< B, O = (<) ; A #= B, O = (=) ; A #> B, O = (>) ).

fd_sum([], 0).
fd_sum([X|Xs], Sum) :- fd_sum(Xs, Rest), Sum #= X + Rest.

fd_product([], [], 0).
fd_product([C|Cs], [X|Xs], Sum) :- fd_product(Cs, Xs, Rest), Sum #= C * X + Rest.

fd_chain(_, []).
fd_chain(_, [X]) :- X #= X.
fd_chain(Relation, [X,Y|Ys]) :- call(Relation, X, Y), fd_chain(Relation, [Y|Ys]).

all_different([]).
all_different([X|Xs]) :- maplist(#\=(X), Xs), all_different(Xs).
