:- module(insertion, [insert/3, sorted/1]).

insert(X, [], [X]).
insert(X, [Y|Ys], Zs) :-
    (   X =< Y
    ->  Zs = [X,Y|Ys]
    ;   Zs = [Y|Rest],
        insert(X, Ys, Rest)
    ).

sorted([]).
sorted([_]).
sorted([X,Y|Ys]) :- X =< Y, sorted([Y|Ys]).

false :- sorted(Xs), insert(_, Xs, Ys), \+ sorted(Ys).
