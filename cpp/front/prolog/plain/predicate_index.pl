% The build runs this to list the predicates that a program may call without defining them.

%!  main is det.
%
%   Prints a line "name/arity library" for each.

main :-
    forall(known(Name, Arity, Library), format('~w/~w ~w~n', [Name, Arity, Library])).

%!  known(-Name, -Arity, -Library) is nondet.

known(Name, Arity, '') :-
    current_predicate(system:Name/Arity),
    \+ sub_atom(Name, 0, _, _, '$').
known(Name, Arity, Library) :-
    absolute_file_name(swi('library/INDEX.pl'), Index),
    read_file_to_terms(Index, Entries, []),
    member(index(Name, Arity, _, Library), Entries).
