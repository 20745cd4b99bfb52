:- module(catabs_foreign,
          [ request/2                   % +Request, -Reply
          ]).
:- use_module(library(lists), [member/2]).

/** <module> The bridge to the C++ core
*/

%!  request(+Request, -Reply) is det.
%
%   Run Request in the core, and print its warnings. Reply is a list of Key(Value). Request is one of
%
%     - Command(Input, Settings, Wanted), where Command is `verify`, `transform`, `convert` or `check`
%     - options(Command), which answers with Name-Type for each option of the core's table
%     - replace(Path, Text), which answers failure(Cause) if the file could not be written
%
%   Input is file(Path) or text(Text, Name). Settings has Name-Text for options of the table, written as
%   on the command line. Wanted names the parts of the reply that will be used.

request(Request, Reply) :-
    run_request(Request, Reply),
    forall(( memberchk(warnings(Warnings), Reply), member(Warning, Warnings) ),
           print_message(warning, catabs(Warning))),
    forall(( memberchk(notices(Notices), Reply), member(Notice, Notices) ),
           print_message(warning, catabs(notice(Notice)))).

%!  foreign_part(+Directory, -Path) is nondet.
%
%   Where the foreign part may be, given the directory of this file: on the `foreign` search path, in a
%   built checkout or pack, or under an installation prefix. The system resolves each "..", because an
%   installed library may be reached through a symbolic link.

foreign_part(Directory, Path) :-
    current_prolog_flag(shared_object_extension, Extension),
    file_name_extension(catabs4pl, Extension, Name),
    (   absolute_file_name(foreign(Name), Path, [access(read), file_errors(fail)])
    ;   member(Relative, ['../../build', '../../../../lib']),
        atomic_list_concat([Directory, Relative, Name], /, Path)
    ).

load_foreign_part(_) :-
    current_predicate(run_request/2),
    !.
load_foreign_part(Directory) :-
    foreign_part(Directory, Path),
    exists_file(Path),
    !,
    open_shared_object(Path, Handle),
    call_shared_object_function(Handle, install_catabs4pl).
load_foreign_part(_) :-
    throw(error(existence_error(foreign_library, catabs4pl),
                context(_, 'build it first: scripts/catabs --version'))).

:- prolog_load_context(directory, Directory),
   load_foreign_part(Directory).
