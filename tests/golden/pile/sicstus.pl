/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from pile.mzn by calque. To run:
%   sicstus -l sicstus.pl --goal "main,halt."

:- use_module(library(clpfd)).
:- use_module(library(between), [between/3]).
:- use_module(library(lists), [nth1/3]).

% Discs, of which none lies on one as small.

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
model([[PTag, PValue]]) :-
    declare_p_tag(PTag),
    length(PValue, 3),
    domain(PValue, 1, 2),
    constraint_1(PTag, PValue),
    constraint_2(PTag, PValue).

% A term is an array of these tags, with arrays of their payloads. Its root is at 1, and what lies
% below p is at p + 1.
pile([1, 2, 3]).
pile_names([bottom, on, no_pile]).

% The term p.
declare_p_tag(PTag) :-
    length(PTag, 3),
    domain(PTag, 1, 3).

is_pile(TTag, TValue) :-
    nth1(1, TTag, TTag_1),
    TTag_1 #\= 3,
    (   for(P, 1, 3),
        foreach(TTag_P, TTag),
        foreach(TValue_P, TValue),
        param(TTag)
    do  Holds #<=> TTag_P #= 2,
        Holds #\/ TValue_P #= 1,
        NextP is P + 1,
        (   P + 1 =< 3
        ->  nth1(NextP, TTag, TTag_NextP),
            Holds #<=> TTag_NextP #\= 3
        ;   TTag_P in {1} \/ {3}
        )
    ).

constraint_1(PTag, PValue) :-
    is_pile(PTag, PValue).

constraint_2(PTag, PValue) :-
    nth1(1, PTag, PTag_1),
    nth1(2, PTag, PTag_2),
    nth1(1, PValue, PValue_1),
    nth1(2, PValue, PValue_2),
    PTag_1 #= 2 #=> (PTag_2 #= 2 #=> PValue_1 #< PValue_2),
    PTag_1 #\= 1.

% A solution in the terms of the source.
view([[PTag, PValue]], [p_tag = PTagValue, p_value = PValue]) :-
    pile_names(PileNames),
    findall(PTag_IName,
            ( between(1, 3, I), nth1(I, PTag, PTag_I), nth1(PTag_I, PileNames, PTag_IName) ),
            PTagValue).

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
