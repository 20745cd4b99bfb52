:- module(catabs_options,
          [ checked_options/3,          % +Command, +Given, -Options
            search_settings/2           % +Options, -Search
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(option), [option/3]).

/** <module> The options of library(catabs)
*/

%!  checked_options(+Command, +Given, -Options) is det.
%
%   Options is Given with each Key=Value as Key(Value). An option that Command lacks is an error, since a
%   misspelt time limit or solver would otherwise pass unnoticed.

checked_options(Command, Given, Options) :-
    must_be(list, Given),
    maplist(checked_option(Command), Given, Options).

checked_option(Command, Given, Option) :-
    must_be(nonvar, Given),
    (   (   Given = (Key = Value)
        ;   Given =.. [Key, Value]
        ),
        atom(Key),
        option_type(Command, Key, Type)
    ->  check_value(Type, Value),
        Option =.. [Key, Value]
    ;   setof(Known, Kind^option_type(Command, Known, Kind), Keys),
        atomic_list_concat(Keys, ', ', List),
        atom_concat('the options are ', List, Hint),
        throw(error(domain_error(catabs_option, Given), context(_, Hint)))
    ).

check_value(positive_number, Value) :-
    !,
    must_be(number, Value),
    (   Value > 0
    ->  true
    ;   domain_error(positive_number, Value)
    ).
check_value(one_of(Values), Value) :-
    !,
    must_be(atom, Value),
    (   memberchk(Value, Values)
    ->  true
    ;   domain_error(oneof(Values), Value)
    ).
check_value(Type, Value) :-
    must_be(Type, Value).

option_type(_, from, one_of([prolog, json, smtlib])).
option_type(search, timeout, positive_number).
option_type(search, jobs, positive_integer).
option_type(search, memory, positive_number).
option_type(search, solver, one_of([z3, eldarica])).
option_type(verify, Key, boolean) :-
    memberchk(Key, [strict, model, derivation, stats]).
option_type(verify, certificate, nonvar).
option_type(verify, Key, any) :-
    memberchk(Key, [results, lemmas, counterexample, abstraction, attempts, report, json]).
option_type(verify, Key, Type) :-
    option_type(search, Key, Type).
option_type(transform, variant, one_of([wwo, w, wo])).
option_type(transform, auto, boolean).
option_type(transform, Key, any) :-
    memberchk(Key, [specifications, definitions, abstraction]).
option_type(transform, Key, Type) :-
    option_type(search, Key, Type).
option_type(export, to, one_of([prolog, json, smtlib])).
option_type(export, transform, boolean).
option_type(export, Key, Type) :-
    option_type(transform, Key, Type).

%!  search_settings(+Options, -Search) is det.
%
%   The settings for the core, capped far above any real use so that no clock or counter overflows.

search_settings(Options, search(Seconds, Jobs, Bytes, Solver, Strict)) :-
    option(timeout(Timeout), Options, 60),
    option(jobs(AskedJobs), Options, 0),
    option(memory(Megabytes), Options, 0),
    option(solver(Solver), Options, z3),
    option(strict(Strict), Options, false),
    Seconds is float(min(Timeout, 10**8)),
    Jobs is min(AskedJobs, 1024),
    Bytes is ceiling(min(Megabytes, 10**9) * 2**20).
