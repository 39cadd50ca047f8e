/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from coins.esra by calque. To run:
%   sicstus -l sicstus.pl --goal "consult('DATA.pl'),main,halt."

:- use_module(library(clpfd)).

% The bounds of these variables follow from the constraint.

% Prints the first solution.
main :-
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
model([[Twos, Threes]]) :-
    declare_twos(Twos),
    declare_threes(Threes),
    constraint_1(Twos, Threes).

% The data defines amount/1.

% twos_max follows from the constraints and the data.
% The data defines twos_max/1.

declare_twos(Twos) :-
    twos_max(TwosMax),
    Twos in 0..TwosMax.

% threes_max follows from the constraints and the data.
% The data defines threes_max/1.

declare_threes(Threes) :-
    threes_max(ThreesMax),
    Threes in 0..ThreesMax.

constraint_1(Twos, Threes) :-
    amount(Amount),
    2*Twos + 3*Threes #= Amount.

% A solution in the terms of the source.
view([[Twos, Threes]], [twos = Twos, threes = Threes]).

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
