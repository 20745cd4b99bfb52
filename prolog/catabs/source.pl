:- module(catabs_source,
          [ source_input/3,             % +Source, -Input, -Implied
            evidence_input/2            % +Evidence, -Input
          ]).
:- use_module(library(apply), [foldl/5, maplist/2]).
:- use_module(library(error), [instantiation_error/1, must_be/2, type_error/2]).
:- use_module(consult, [consulted_problem/1]).
:- use_module(loaded, [loaded_module_file/2, loaded_statements/2]).

/** <module> From the forms of a Source to what the core reads
*/

% Terms are written with the operators on which Prolog and the input language agree, whatever the user has
% declared, and the rest in functional notation. So the core reads back exactly the term that it was given.
:- set_module(catabs_plain:base(system)).
:- op(0, xfx, catabs_plain:(=>)).

%!  source_input(+Source, -Input, -Implied) is det.
%
%   Input is as for request/2, and Implied are the options that the form of Source implies. A list of terms
%   becomes a text with one term on each line, so that the line of an error is the position of its term.

source_input(Source, _, _) :-
    var(Source),
    !,
    instantiation_error(Source).
source_input(consulted, file(Path), [from(prolog)]) :-
    !,
    (   consulted_problem(Path)
    ->  true
    ;   throw(error(existence_error(problem, consulted),
                    context(_, 'consult a problem file that starts with :- use_module(library(catabs)).')))
    ).
source_input(module(Module), file(Path), [from(prolog)]) :-
    !,
    loaded_module_file(Module, Path).
source_input(Claim, text(String, '<toplevel>'), [from(prolog)]) :-
    loaded_statements(Claim, Statements),
    !,
    with_output_to(string(String), maplist(write_statement, Statements)).
source_input(text(Text), text(String, '<text>'), []) :-
    !,
    text_to_string(Text, String).
source_input(Terms, text(String, '<terms>'), [from(prolog)]) :-
    (   Terms == []
    ;   Terms = [_|_]
    ),
    !,
    must_be(acyclic, Terms),
    must_be(list(callable), Terms),
    with_output_to(string(String), maplist(write_statement, Terms)).
source_input(File, file(Path), []) :-
    (   atom(File)
    ;   string(File)
    ;   compound(File),
        (   compound_name_arity(File, _, 1)
        ;   File = _/_
        )
    ),
    !,
    (   atomic(File),
        File \== (-),
        exists_file(File)
    ->  Path = File
    ;   absolute_file_name(File, Path, [extensions(['', pl]), access(read)])
    ).
source_input(Source, _, _) :-
    type_error(catabs_source, Source).

%!  evidence_input(+Evidence, -Input) is det.
%
%   Evidence is a file or text(Text).

evidence_input(Evidence, Input) :-
    (   (   Evidence == consulted
        ;   is_list(Evidence)
        )
    ->  type_error(catabs_evidence, Evidence)
    ;   source_input(Evidence, Input, _)
    ).

write_statement(Term) :-
    copy_term_nat(Term, Plain),
    term_variables(Plain, Variables),
    foldl(name_variable, Variables, Names, 0, _),
    write_term(Plain, [ quoted(true), module(catabs_plain), variable_names(Names), numbervars(false),
                        spacing(next_argument), character_escapes(true), fullstop(true), nl(true)
                      ]).

name_variable(Variable, Name = Variable, Number, Next) :-
    format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]]),
    Next is Number + 1.
