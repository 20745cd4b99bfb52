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
%     - Command(Inputs, Settings, Wanted), for `verify`, `recheck`, `transform`, `convert` and `check`
%     - options(Command), which answers with Name-Type for each option of the core's table
%     - replace(Path, Text), which answers failure(Cause) if the file could not be written
%
%   Inputs has the problem and, for `recheck`, the evidence, each as file(Path) or text(Text, Name).
%   Settings has Name-Text for options of the table, written as on the command line. Wanted names the
%   parts of the reply that will be used.

request(Request, Reply) :-
    call_cleanup(run_request(Request, Reply), erase_progress).

%!  on_event(+Event) is det.
%
%   Called by the core while a request runs.

:- public on_event/1.
:- thread_local progress_is_showing/0.

on_event(Event) :-
    erase_progress,
    show_event(Event).

show_event(warnings(Warnings)) :-
    forall(member(Warning, Warnings), print_message(warning, catabs(Warning))).
show_event(notice(Text)) :-
    print_message(warning, catabs(notice(Text))).
show_event(log(Line)) :-
    print_message(information, catabs(log(Line))).
show_event(progress(Line)) :-
    (   Line \== "",
        current_prolog_flag(verbose, normal),
        stream_property(user_error, tty(true)),
        \+ getenv('TERM', dumb),
        catch(tty_size(_, Columns), error(_, _), fail)
    ->  string_length(Line, Length),
        Shown is max(0, min(Length, Columns - 1)),  % A line that wraps could not be erased.
        sub_string(Line, 0, Shown, _, Start),
        assertz(progress_is_showing),
        format(user_error, '~s', [Start]),
        flush_output(user_error)
    ;   true
    ).

erase_progress :-
    (   retract(progress_is_showing)
    ->  format(user_error, '\r\e[K', []),
        flush_output(user_error)
    ;   true
    ).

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
