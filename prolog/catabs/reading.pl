:- module(catabs_reading,
          [ text_terms/2,               % +Text, -Terms
            read_statement/3            % +Stream, -Term, +Options
          ]).
:- use_module(operators).

/** <module> Reads the input language as Prolog terms

The core writes clauses and directives as it would to a file, and they are read back here.
*/

:- set_module(base(system)).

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
    read_term(Stream, Term, [module(catabs_reading), quasi_quotations(_)|Options]).
