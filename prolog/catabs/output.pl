:- module(catabs_output,
          [ check_output/2,             % +Output, +Input
            output_format/3,            % +Output, +Options, -Format
            write_output/2              % +Output, +Text
          ]).
:- use_module(library(error), [existence_error/2, permission_error/3, type_error/2]).
:- use_module(library(option), [option/2]).
:- use_module(foreign, [request/2]).

/** <module> Where exported text goes: a file, stream(Stream) or string(-String)
*/

%!  check_output(+Output, +Input) is det.
%
%   Raise an error, before any work is spent, if Output can't be written or is the input.

check_output(string(_), _) :-
    !.
check_output(stream(Stream), _) :-
    !,
    write(Stream, '').
check_output(File, Input) :-
    (   \+ atom(File),
        \+ string(File)
    ->  type_error(catabs_output, File)
    ;   Input = file(Path),
        same_file(File, Path)
    ->  permission_error(overwrite, input_file, File)
    ;   file_directory_name(File, Directory),
        \+ exists_directory(Directory)
    ->  existence_error(directory, Directory)
    ;   (   exists_directory(File)
        ;   \+ access_file(File, write)
        )
    ->  permission_error(write, file, File)
    ;   true
    ).

%!  output_format(+Output, +Options, -Format) is det.
%
%   By the option to/1, else by the extension, else `prolog`.

output_format(_, Options, Format) :-
    option(to(Format), Options),
    !.
output_format(File, _, Format) :-
    atomic(File),
    file_name_extension(_, Extension, File),
    downcase_atom(Extension, Lower),
    memberchk(Lower-Format, [smt2-smtlib, json-json]),
    !.
output_format(_, _, prolog).

%!  write_output(+Output, +Text) is det.
%
%   A regular file is replaced whole or not at all and keeps its permissions; a device or a pipe
%   is written directly.

write_output(string(String), Text) :-
    !,
    String = Text.
write_output(stream(Stream), Text) :-
    !,
    write(Stream, Text).
write_output(File, Text) :-
    access_file(File, exist),
    \+ exists_file(File),
    !,
    write_file(File, Text).
write_output(File, Text) :-
    (   read_link(File, _, Target)
    ->  true
    ;   Target = File
    ),
    request(replace(Target, Text), Reply),
    (   memberchk(failure(Cause), Reply)
    ->  throw(error(io_error(write, File), context(_, Cause)))
    ;   true
    ).

write_file(File, Text) :-
    setup_call_cleanup(open(File, write, Stream, [encoding(utf8), bom(false)]),
                       ( write(Stream, Text),
                         flush_output(Stream)
                       ),
                       close(Stream, [force(true)])).
