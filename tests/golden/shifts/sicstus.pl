/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from shifts.esra by calque. To run:
%   sicstus -l sicstus.pl --goal "main,halt."

:- use_module(library(clpfd)).
:- use_module(library(between), [between/3]).
:- use_module(library(lists), [nth1/3]).

% A function from pairs to names, with counts.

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
model([[Shift]]) :-
    declare_shift(Shift),
    constraint_1(Shift),
    constraint_2(Shift).

nurses([1, 2]).
nurses_names([ann, bo]).

days(Days) :-
    range(1, 2, Days).

shifts([1, 2]).
shifts_names([early, late]).

% var Shift : (Nurses # Days) -> Shifts
declare_shift(Shift) :-
    array([2, 2], Shift, Cells),
    domain(Cells, 1, 2).

% Each shift is staffed.
constraint_1(Shift) :-
    days(Days),
    (   foreach(D, Days),
        param(Shift)
    do  (   foreach(Shift_N, Shift),
            foreach(Shift_N_D, Values),
            param(D)
        do  nth1(D, Shift_N, Shift_N_D)
        ),
        all_different(Values)
    ).

% Ann works late on some day.
constraint_2(Shift) :-
    nth1(1, Shift, Shift_1),
    (   foreach(Shift_1_D, Shift_1),
        foreach(Holds, Truths)
    do  Holds #<=> Shift_1_D #= 2
    ),
    sum(Truths, #>=, 1).

% A solution in the terms of the source.
view([[Shift]], ['Shift' = set(ShiftValue)]) :-
    nurses(Nurses),
    days(Days),
    nurses_names(NursesNames),
    shifts_names(ShiftsNames),
    findall(tuple(NName, D, Shift_N_DName),
            ( member(N, Nurses),
              member(D, Days),
              nth1(N, Shift, Shift_N),
              nth1(D, Shift_N, Shift_N_D),
              nth1(N, NursesNames, NName),
              nth1(Shift_N_D, ShiftsNames, Shift_N_DName) ),
            ShiftValue).

%%% Support

% The integers from Low to High.
range(Low, High, Integers) :-
    findall(Integer, between(Low, High, Integer), Integers).

% Array is a nested list with these Sizes, and Cells holds its cells in order.
array(Sizes, Array, Cells) :-
    array(Sizes, Array, Cells, []).
array([], Cell, [Cell|Rest], Rest).
array([Size|Sizes], Rows, Cells, Rest) :-
    length(Rows, Size),
    array_rows(Rows, Sizes, Cells, Rest).

array_rows([], _, Rest, Rest).
array_rows([Row|Rows], Sizes, Cells, Rest) :-
    array(Sizes, Row, Cells, Later),
    array_rows(Rows, Sizes, Later, Rest).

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
