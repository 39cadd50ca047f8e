% Translated from lookup.e by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% An index out of range makes its comparison false.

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
model([[I, Big]]) :-
    I in 0..4,
    Big in 0..1,
    constraint_1(I, Big).

constraint_1(I, Big) :-
    Clamped #= max(1, min(3, I)),
    entry_at([Clamped], [3, 8, 9], Element),
    Big #<==> (I in 1..3 #/\ Element #> 5).

% A solution in the terms of the source.
view([[I, Big]], [i = I, big = BigValue]) :-
    nth0(Big, [false, true], BigValue).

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

% Value stands at Positions in the nested list Integers. A table is much faster than element/3.
entry_at(Positions, Integers, Value) :-
    same_length(Positions, Places),
    findall([Cell|Places], foldl(nth1, Places, Integers, Cell), Rows),
    tuples_in([[Value|Positions]], Rows),
    when(ground(Positions), memberchk([Value|Positions], Rows)).
