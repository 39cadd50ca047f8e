/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from kleene.e by calque. To run:
%   sicstus -l sicstus.pl --goal "main,halt."

:- use_module(library(clpfd)).

% Under Kleene's semantics a negation does not rescue a division by zero, but a disjunction does.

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
model([[X, Y]]) :-
    X in -1..2,
    Y in 0..1,
    constraint_1(X, Y).

constraint_1(X, Y) :-
    IsZero #<=> X #= 0,
    Divisor #= X + IsZero,
    floor_quotient(2, Divisor, Quotient),
    (#\ (X #\= 0 #=> Quotient #= 1)) #\/ Y #= 1.

% A solution in the terms of the source.
view([[X, Y]], [x = X, y = Y]).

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

% Division that rounds down. In SWI-Prolog, div and // lose solutions among negative values.
floor_quotient(A, B, Quotient) :-
    Remainder #= A mod B,
    exact_quotient(A, B, Remainder, Quotient).

exact_quotient(A, B, Remainder, Quotient) :-
    abs(Quotient) #=< abs(A),
    Quotient*B #= A - Remainder.
