% Translated from colouring.e by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl DATA.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% A safe model needs no guard.

% Prints the first solution.
main :-
    set_stream(user_output, encoding(utf8)),
    (   solution(Solution)
    ->  show(Solution, [])
    ;   format('No solution.~n', [])
    ).

% Each solution, as a list of Name = Value.
solution(Solution) :-
    model(Variables),
    search(Variables),
    view(Variables, Solution).

% Posts the constraints. The variables come in groups, which are labelled in turn.
model([[Colour]]) :-
    declare_colour(Colour),
    constraint_1(Colour).

% The data defines n/1, edge/1.

declare_colour(Colour) :-
    n(N),
    Size is max(0, N),
    length(Colour, Size),
    Colour ins 1..2.

constraint_1(Colour) :-
    n(N),
    edge(Edge),
    findall(V-W,
            ( between(1, N, V),
              between(1, N, W),
              nth1(V, Edge, Edge_V),
              nth1(W, Edge_V, Edge_V_W),
              Edge_V_W =:= 1 ),
            Pairs),
    maplist(constraint_1_for_v_w(Colour), Pairs).

constraint_1_for_v_w(Colour, V-W) :-
    nth1(V, Colour, Colour_V),
    nth1(W, Colour, Colour_W),
    Colour_V #\= Colour_W.

% A solution in the terms of the source.
view([[Colour]], ['Colour' = Colour]).

%%% Support

% Labels one group of variables after the other.
search([]).
search([Group|Groups]) :-
    term_variables(Group, Variables),
    label_first_fail(Variables),
    search(Groups).

% Prints each Name = Value on a line. Quoted tells how the model writes unusual names.
show([], _).
show([Name = Value|Solution], Quoted) :-
    format('~a = ', [Name]),
    show_value(Value, Quoted),
    nl,
    show(Solution, Quoted).

show_value(Value, Quoted) :-
    (   Value = set(Members)
    ->  write('{'), show_values(Members, Quoted), write('}')
    ;   Value =.. [tuple|Components], Components \== []
    ->  write('('), show_values(Components, Quoted), write(')')
    ;   memberchk(written(Value, Text), Quoted)
    ->  write(Text)
    ;   ( Value = [] ; Value = [_|_] )
    ->  write('['), show_values(Value, Quoted), write(']')
    ;   write(Value)
    ).

show_values([], _).
show_values([Value|Values], Quoted) :-
    show_value(Value, Quoted),
    ( Values == [] -> true ; write(', ') ),
    show_values(Values, Quoted).

label_first_fail(Variables) :-
    labeling([ff], Variables).
