/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from division.esra by calque. To run:
%   sicstus -l sicstus.pl --goal "consult('DATA.pl'),main,halt."

:- use_module(library(clpfd)).

% Division rounds down, and the remainder has the sign of the divisor.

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
model([[Divisor, Quotient, Rest]]) :-
    Divisor in -3..3,
    Quotient in -9..9,
    Rest in -3..3,
    constraint_1(Divisor, Quotient),
    constraint_2(Divisor, Rest).

% The data defines total/1.

constraint_1(Divisor, Quotient) :-
    total(Total),
    Divisor #\= 0,
    floor_quotient(Total, Divisor, Quotient2),
    Quotient #= Quotient2.

constraint_2(Divisor, Rest) :-
    total(Total),
    Divisor #\= 0,
    Rest #= Total mod Divisor.

% A solution in the terms of the source.
view([[Divisor, Quotient, Rest]], [divisor = Divisor, quotient = Quotient, rest = Rest]).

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
