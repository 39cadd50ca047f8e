% Translated from tally.mzn by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% Counts that stop at two.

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
model([[X, Y]]) :-
    X in 0..3,
    Y in 0..3,
    constraint_1(X, Y).

% The extended type tally, as numbers in the order of its values.
many(3).

tally(Tally) :-
    range(0, 3, Tally).

plus2(A, _, Element) :-
    many(Many),
    Sum #= A + A,
    Holds #<==> (A #=< 2 #/\ A + A #=< 2),
    Position #= Holds + 1,
    element(Position, [Many, Sum], Element).

plus3(A, B, Element) :-
    many(Many),
    Sum #= A + B,
    Holds #<==> (A #=< 2 #/\ B #=< 2 #/\ A + B #=< 2),
    Position #= Holds + 1,
    element(Position, [Many, Sum], Element).

constraint_1(X, Y) :-
    many(Many),
    Holds #<==> X #=< 2,
    Holds2 #<==> X + X #=< 2,
    Holds3 #<==> (Holds #/\ Holds2),
    plus2(X, X, Value),
    (#\ (Holds3 #==> Holds2)) #\/ Value #\= Many,
    Holds4 #<==> X + Y #=< 2,
    Holds5 #<==> (Holds #/\ Y #=< 2 #/\ Holds4),
    Holds5 #==> Holds4,
    plus3(X, Y, Value2),
    Value2 #= Many.

tally_label([1, 2, 3, 4]).
tally_label_names([0, 1, 2, many]).

% A solution in the terms of the source.
view([[X, Y]], [x = NextXName, y = NextYName]) :-
    tally_label_names(TallyLabelNames),
    NextX is X + 1,
    nth1(NextX, TallyLabelNames, NextXName),
    NextY is Y + 1,
    nth1(NextY, TallyLabelNames, NextYName).

%%% Support

% The integers from Low to High.
range(Low, High, Integers) :-
    findall(Integer, between(Low, High, Integer), Integers).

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
