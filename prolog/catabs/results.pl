:- module(catabs_results,
          [ property_result/2,          % +Raw, -Result
            text_terms/2,               % +Text, -Terms
            read_statement/3            % +Stream, -Term, +Options
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(operators).

/** <module> From the replies of the core to Prolog terms

The core writes clauses and directives as it would to a file, and they are read back here.
*/

:- set_module(base(system)).

%!  property_result(+Raw, -Result) is det.

property_result(property(Name, Place, Verdict, Raw), property(Name, Place, Verdict, Details)) :-
    maplist(detail, Raw, Details).

detail(lemmas(Text), lemmas(Terms)) :-
    !,
    text_terms(Text, Terms).
detail(abstraction(Text), abstraction(Terms)) :-
    !,
    text_terms(Text, Terms).
detail(steps(Steps), derivation(Root)) :-
    !,
    length(Steps, Count),
    length(Trees, Count),
    Table =.. [steps|Trees],
    maplist(step_tree(Table), Steps, Trees),
    arg(Count, Table, Root).
detail(Detail, Detail).

step_tree(Table, step(Atom, Place, Positions), derived(Atom, Place, Premises)) :-
    maplist(step_at(Table), Positions, Premises).

step_at(Table, Position, Tree) :-
    arg(Position, Table, Tree).

%!  text_terms(+Text, -Terms) is det.

text_terms(Text, Terms) :-
    setup_call_cleanup(open_string(Text, Stream), stream_terms(Stream, Read), close(Stream)),
    Terms = Read.

stream_terms(Stream, Terms) :-
    read_statement(Stream, Term, []),
    (   Term == end_of_file
    ->  Terms = []
    ;   Terms = [Term|More],
        stream_terms(Stream, More)
    ).

%!  read_statement(+Stream, -Term, +Options) is semidet.
%
%   As read_term/3, with the operators of the input language and without running a quasi quotation.

read_statement(Stream, Term, Options) :-
    read_term(Stream, Term, [module(catabs_results), quasi_quotations(_)|Options]).
