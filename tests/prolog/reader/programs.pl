:- module(programs, [agrees/3, generated_program_agrees/2]).
:- use_module(library(clpfd)).
:- use_module(evaluate).

/** <module> Compares the reading of plain Prolog with what SWI-Prolog answers on all small ground inputs
*/

value(int, X) :- member(X, [-3, -2, -1, 0, 1, 2]).
value(small, X) :- between(-1, 2, X).
value(list, Xs) :- between(0, 3, N), length(Xs, N), maplist([X]>>between(-1, 1, X), Xs).
value(short, Xs) :- between(0, 2, N), length(Xs, N), maplist([X]>>between(0, 1, X), Xs).
value(pairs, Ps) :- between(0, 2, N), length(Ps, N), maplist([K-V]>>(between(0, 1, K), between(0, 1, V)), Ps).

%!  agrees(+Clauses, +Inputs, +Goal) is det.
%
%   Goal and its negation each succeed in the reading just where they do in SWI-Prolog. Inputs are Variable-Kind.

agrees(Clauses, Inputs, Goal) :-
    pairs_keys_values(Inputs, Variables, Kinds),
    findall(in, member(_, Kinds), Modes),
    findall(Statement,
            ( member(Name-Body, [succeeds-Goal, fails-(\+ Goal)]),
              Head =.. [Name|Variables],
              Mode =.. [Name|Modes],
              member(Statement, [(Head :- Body), (:- mode(Mode)), (false :- Head)])
            ),
            Statements),
    append([[(:- use_module(library(clpfd)))], Clauses, Statements], Program),
    load_reading(Program),
    forall(( maplist(value, Kinds, Variables), member(Name-Body, [succeeds-Goal, fails-(\+ Goal)]) ),
           ( Head =.. [Name|Variables],
             truth(catch(Body, error(_, _), fail), Expected),
             truth(derivable(Head), Read),
             ( Read == Expected -> true ; throw(misread(Body, Expected, Clauses)) )
           )).

truth(Goal, Truth) :- ( \+ \+ Goal -> Truth = true ; Truth = false ).

%!  generated_program_agrees(+Seed, -Outcome) is det.
%
%   Outcome is `read` or `refused`.

:- dynamic test/2, map/3.

generated_program_agrees(Seed, Outcome) :-
    set_random(seed(Seed)),
    clauses(test, Tests),
    clauses(map, Maps),
    append(Tests, Maps, Clauses),
    maplist(retractall, [test(_, _), map(_, _, _)]),
    maplist(assertz, Clauses),
    random_member(Goal, [test(X, L), ( map(X, L, M), test(X, M) ), ( map(X, L, M), M == L ), ( map(X, L, [Y|_]) -> Y > 0 )]),
    catch(( agrees(Clauses, [X-small, L-list], Goal), Outcome = read ), error(catabs_input([diagnostic(_, Why, _)|_]), _), ( debug(reader, "~w~n~p", [Why, Clauses]), Outcome = refused )).

clauses(Name, Clauses) :-
    random_between(2, 4, Count),
    length(Clauses, Count),
    maplist(rule(Name), Clauses).

rule(Name, (Head :- Guard, Cut, Rest)) :-
    random_member(List-Numbers-Tail, [[]-[X]-[], [A|T]-[X,A]-T, [A|T]-[X,A]-T, [X|T]-[X]-T, [A,B|T]-[X,A,B]-[B|T]]),
    condition(2, Numbers, Tail, Guard),
    random_member(Cut, [!, !, true]),
    random_member(N, Numbers),
    (   Name == test
    ->  Head = test(X, List),
        ( List == [] -> Rest = true ; random_member(Rest, [true, fail, test(X, Tail), test(N, Tail), \+ test(X, Tail)]) )
    ;   Head = map(X, List, Result),
        condition(1, Numbers, Tail, If),
        (   List == []
        ->  random_member(Result-Rest, [[]-true, [N]-true])
        ;   random_member(Result-Rest,
                          [ Tail-true, R-map(X, Tail, R), [N|R]-map(X, Tail, R), [N|R]-( test(N, Tail), map(N, Tail, R) ),
                            S-( ( If -> S = [N|R] ; S = R ), map(X, Tail, R) )
                          ])
        )
    ).

condition(0, Numbers, List, Condition) :-
    !,
    random_member(A, Numbers),
    random_member(B, [0, 1|Numbers]),
    random_member(Condition,
                  [ true, A < B, A >= B, A = B, A \== B, A mod 2 =:= B, A // 2 < B, memberchk(A, List), List = [B|_],
                    List \= [_|_], ( member(E, List), E > A ), ( length(List, N), N > B ), last(List, A)
                  ]).
condition(Depth, Numbers, List, Condition) :-
    Less is Depth - 1,
    random_member(Condition-Parts, [P-[P], P-[P], (\+ P)-[P], (P, Q)-[P,Q], (P ; Q)-[P,Q], (P -> Q ; R)-[P,Q,R]]),
    maplist(condition(Less, Numbers, List), Parts).
