% The whole of the Prolog code that the catabs program boots with. Reading needs only the built-ins that are
% written in C, and loading SWI-Prolog's own boot files would double the time to start.

:- '$set_source_module'(system).

% What the boot compiler and PL_initialise() call.
'$load_additional_boot_files'.
'$boot_message'(_, _).
'$initialise'.
license(_, _).
print_message(_, _).
'$undefined_procedure'(_, _, _, error).
'$run_at_halt'.

% The build runs this, and uses the state only if it prints "usable".
'$toplevel' :-
    set_module(trial:base(system)),
    op(700, xfx, trial:[(#)]),
    current_input(In),
    \+ read_term(In, _, [syntax_errors(quiet)]),
    read_term(In, #(_, _), [module(trial), subterm_positions(_), quasi_quotations(_)]),
    write(usable).
