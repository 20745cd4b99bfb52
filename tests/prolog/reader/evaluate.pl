:- module(evaluate, [load_reading/1, derivable/1, is_violated/0]).
:- use_module(library(catabs)).
:- use_module(library(terms), [mapsubterms/3]).

/** <module> Runs the clauses that catabs makes of a source

A constraint waits until it can be computed. Small integers are tried for the variables that stay unbound.
*/

:- dynamic reading/2, query/1.

load_reading(Source) :-
    catabs_convert(Source, Statements, []),
    maplist(retractall, [reading(_, _), query(_)]),
    maplist(load, Statements).

load((:- query(Name/0))) :- !, assertz(query(Name)).
load((:- _)) :- !.
load((Head :- Body)) :- !, assertz(reading(Head, Body)).
load(Fact) :- assertz(reading(Fact, true)).

is_violated :-
    ( query(Name) ; Name = false ),
    derivable(Name),
    !.

derivable(Atom) :-
    mapsubterms([K-V, '-_'(K, V)]>>true, Atom, Renamed),
    settle(solve(Renamed)).

settle(Goal) :-
    call_residue_vars(Goal, Waiting),
    (   Waiting = [Variable|Others]
    ->  settle(between(-5, 5, Variable)),
        maplist([Other]>>( attvar(Other) -> settle(between(-5, 5, Other)) ; true ), Others)
    ;   true
    ).

solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(constr(Formula)) :- !, equate(true, Formula).
solve(A = B) :- !, equate(Value, A), equate(Value, B).
solve(Formula) :- is_operation(Formula), !, equate(true, Formula).
solve(Atom) :-
    Atom =.. [Name|Arguments],
    maplist(equate, Values, Arguments),
    same_length(Arguments, Parameters),
    Head =.. [Name|Parameters],
    reading(Head, Body),
    maplist(equate, Values, Parameters),
    solve(Body).

equate(Value, Term) :- \+ compound(Term), !, Value = Term.
equate(Value, Term : _) :- !, equate(Value, Term).
equate(Value, Term) :- is_operation(Term), !, when(ground(Term), value(Term, Value)).
equate(Value, Term) :-
    Term =.. [Name|Arguments],
    same_length(Arguments, Values),
    Value =.. [Name|Values],
    maplist(equate, Values, Arguments).

is_operation(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, _),
    memberchk(Name, [+, -, *, div, mod, ite, &, v, ~, =>, =, \=, =\=, <, =<, >, >=, is_constructor]).

value(Term, Value) :- \+ is_operation(Term), !, equate(Value, Term).
value(ite(If, Then, Else), Value) :- !, ( holds(If) -> value(Then, Value) ; value(Else, Value) ).
value(-(A), Value) :- !, value(A, X), Value is -X.
value(Term, Value) :-
    Term =.. [Name, A, B],
    memberchk(Name, [+, -, *, div, mod]),
    !,
    value(A, X),
    value(B, Y),
    compute(Name, X, Y, Value).
value(Formula, Value) :- ( test(Formula) -> Value = true ; Value = false ).

% As in SMT-LIB. Nothing may depend on the value that a zero divisor gives.
compute(Name, _, 0, 97) :- memberchk(Name, [div, mod]), !.
compute(mod, X, Y, Value) :- !, Value is X mod abs(Y).
compute(div, X, Y, Value) :- !, Value is (X - X mod abs(Y)) // Y.
compute(Name, X, Y, Value) :- Expression =.. [Name, X, Y], Value is Expression.

holds(Formula) :- value(Formula, Value), Value == true.

test(&(A, B)) :- !, holds(A), holds(B).
test(v(A, B)) :- !, ( holds(A) ; holds(B) ).
test(=>(A, B)) :- !, ( \+ holds(A) ; holds(B) ).
test(~(A)) :- !, \+ holds(A).
test(is_constructor(Name, A)) :- !, value(A, X), functor(X, Name, _).
test(Comparison) :-
    Comparison =.. [Name, A, B],
    value(A, X),
    value(B, Y),
    (   memberchk(Name, [\=, =\=])
    ->  X \== Y
    ;   call(Name, X, Y)
    ).
