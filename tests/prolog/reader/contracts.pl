:- module(contracts, [generated_problem_agrees/2]).
:- use_module(evaluate).

/** <module> Compares the reading of typed problems, with contracts and legacy forms, with their direct evaluation

Each generator gives what the problem says beside a Prolog goal that means the same.
*/

observers([ (:- pred(size(list(int), int))), size([], 0), (size([_|T], N + 1) :- size(T, N)),
            (:- pred(count(int, list(int), int))), count(_, [], 0),
            (count(X, [H|T], ite(X = H, N + 1, N)) :- count(X, T, N)),
            (:- pred(head(list(int), int))), head([H|_], H),
            (:- pred(has(int, list(int)))), has(H, [H|_]), (has(X, [_|T]) :- has(X, T))
          ]).

%!  generated_problem_agrees(+Seed, -Outcome) is det.
%
%   Outcome is `sat`, `unsat` or `refused`. Throws if catabs reads the problem otherwise.

generated_problem_agrees(Seed, Outcome) :-
    set_random(seed(Seed)),
    findall(p(K, L, B), ( between(1, 2, _), fact(K, L, B) ), Facts),
    ( maybe(0.6) -> contract(Facts, Property, Violation) ; legacy(Facts, Property, Violation) ),
    append([[(:- pred(p(int, list(int), bool)))], Facts, Property], Problem),
    ( \+ \+ Violation -> Expected = unsat ; Expected = sat ),
    catch(( load_reading(Problem), ( is_violated -> Outcome = unsat ; Outcome = sat ) ),
          error(catabs_input(_), _),
          Outcome = refused),
    ( memberchk(Outcome, [Expected, refused]) -> true ; throw(misread(Seed, Expected, Problem)) ).

fact(K, L, B) :-
    random_between(0, 2, K),
    random_between(0, 3, N),
    length(L, N),
    maplist(random_between(0, 2), L),
    random_between(0, 1, B).

contract(Facts, [(:- spec(==>(p(K, L, B), =>(Pre, Post))))|Statements], ( member(p(K, L, B), Facts), Before, \+ After )) :-
    observers(Observers),
    random_member(Statements, [Observers, [(:- cata((size/2-1, count/3-2)))|Observers]]),
    constraint([K], B, Pre, Before),
    random_between(1, 3, Count),
    claims(Count, L, [K], Numbers, Atoms, Goals),
    constraint(Numbers, B, Constraint, Test),
    random_permutation([Constraint|Atoms], Shuffled),
    comma_list(Post, Shuffled),
    append(Goals, [Test], Direct),
    comma_list(After, Direct).

claims(0, _, Numbers, Numbers, [], []) :- !.
claims(Count, L, Known, Numbers, [Atom|Atoms], [Goal|Goals]) :-
    random_member(X, [1|Known]),
    random_member(List, [L, L, [X|L]]),
    ( maybe(0.7) -> Next = [R|Known] ; random_member(R, [1|Known]), Next = Known ),
    random_member(Atom-Goal-Known1,
                  [ size(List, R)-length(List, R)-Next,
                    count(X, List, R)-( include(==(X), List, Xs), length(Xs, R) )-Next,
                    count(X, List, R)-( include(==(X), List, Xs), length(Xs, R) )-Next,
                    head(List, R)-( List = [R|_] )-Next,
                    has(X, List)-memberchk(X, List)-Known
                  ]),
    Less is Count - 1,
    claims(Less, L, Known1, Numbers, Atoms, Goals).

constraint(Numbers, B, constr(Constraint), Test) :-
    random_member(X, Numbers),
    random_member(Y, [1, 2|Numbers]),
    random_member(Constraint-Test,
                  [ (X >= Y)-(X >= Y), (X =< Y + 1)-(X =< Y + 1), (X =\= Y)-(X =\= Y), (X >= 0)-true,
                    (rat(1, 2) * X < Y)-(X < 2 * Y), (X + rat(-3, 2) >= Y - 2)-(2 * X + 1 >= 2 * Y),
                    ((X - 3) mod -2 = 1)-(X mod 2 =:= 0), (B =:= 1)-(B =:= 1), #(B, 1)-(B =:= 0),
                    (B + (X > Y) =:= 1)-( B =:= 1 ; X > Y ), (B * (X > 0) =:= 0)-( B =:= 0 ; X =< 0 ),
                    =>(B, X < Y)-( B =:= 0 ; X < Y )
                  ]).

legacy(Facts, [(Name :- p(K, L, B), val(k, K), First), (other :- p(J, _, C), Second, Call)|Statements], Violation) :-
    constraint([K], B, First, Test),
    constraint([J], C, Second, OtherTest),
    Own = ( member(p(K, L, B), Facts), Test ),
    random_member(Name, [ff, incorrect, bad]),
    random_member(Call-Called, [true-true, Name-Own]),
    Other = ( member(p(J, _, C), Facts), OtherTest, Called ),
    ( Name == bad -> Implied = fail ; Implied = Own ),
    random_member(Statements-Violation,
                  [ []-Implied, [(:- query(other/0))]-Other, [(:- query((other/0, Name/0)))]-( Other ; Own ),
                    [(inv1 :- \+ other)]-( Other ; Implied ), [(false :- other)]-( Other ; Implied )
                  ]).
