% Translated from names.esra by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% Names that are keywords of a target, or need quotes in it.

% Prints the first solution.
main :-
    set_stream(user_output, encoding(utf8)),
    (   solution(Solution)
    ->  quoted_names(Quoted),
        show(Solution, Quoted)
    ;   format('No solution.~n', [])
    ).

% Each solution, as a list of Name = Value.
solution(Solution) :-
    model(Variables),
    search(Variables),
    view(Variables, Solution).

% Posts the constraints. The variables come in groups, which are labelled in turn.
model([[Output, Is]]) :-
    Output in 1..5,
    Is in 1..5,
    constraint_1(Output, Is),
    constraint_2(Output),
    constraint_3(Is).

words([1, 2, 3, 4, 5]).
words_names([not, 'dark blue', 'it\'s', 'Gävle', 'Upper']).

constraint_1(Output, Is) :-
    Output #< Is.

constraint_2(Output) :-
    Output #\= 1.

constraint_3(Is) :-
    Is #\= 5.

% A solution in the terms of the source.
view([[Output, Is]], [output = OutputName, (is) = IsName]) :-
    words_names(WordsNames),
    nth1(Output, WordsNames, OutputName),
    nth1(Is, WordsNames, IsName).

%%% Data

% The names that the model writes in quotes.
quoted_names(
    [written('dark blue', '\'dark blue\''), written('it\'s', '\'it\'\'s\''),
     written('Gävle', '\'Gävle\'')]).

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
