:- module(catabs_messages, []).

/** <module> The errors and warnings of library(catabs), for print_message/2
*/

:- multifile
    prolog:message//1,
    prolog:error_message//1.

prolog:error_message(catabs_input(Diagnostics)) -->
    diagnostics(Diagnostics).
prolog:error_message(catabs_failure(Cause)) -->
    [ 'catabs failed: ~w'-[Cause] ].

prolog:message(catabs(Message)) -->
    message(Message).

message(diagnostic(Place, Message, Rendered)) -->
    diagnostics([diagnostic(Place, Message, Rendered)]).
message(notice(Text)) -->
    [ 'catabs: ~w'-[Text] ].
message(log(Line)) -->
    [ '~w'-[Line] ].
message(no_certificate) -->
    [ 'catabs: no property was decided, so no certificate was written' ].
message(no_evidence) -->
    [ 'catabs: no property was decided, so no evidence was written' ].

diagnostics([diagnostic(_, _, Rendered)|More]) -->
    { split_string(Rendered, "", "\n", [Trimmed]),
      split_string(Trimmed, "\n", "", Lines)
    },
    lines(Lines),
    (   { More == [] }
    ->  []
    ;   [ nl ],
        diagnostics(More)
    ).

lines([Line]) -->
    !,
    [ '~w'-[Line] ].
lines([Line|Lines]) -->
    [ '~w'-[Line], nl ],
    lines(Lines).
