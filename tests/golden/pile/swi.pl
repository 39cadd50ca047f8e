% Translated from pile.mzn by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% Discs, of which none lies on one as small.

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
model([[], [P_tag, P_value]]) :-
    declare_p_tag(P_tag),
    declare_p_value(P_value),
    constraint_1(P_tag, P_value),
    constraint_2(P_tag, P_value).

% A term is an array of these tags, with arrays of their payloads. Its root is at 1, and what lies
% below p is at p + 1.
pile([1, 2, 3]).
pile_names([bottom, on, no_pile]).

% The term p.
declare_p_tag(P_tag) :-
    length(P_tag, 3),
    P_tag ins 1..3.

declare_p_value(P_value) :-
    length(P_value, 3),
    P_value ins 1..2.

is_pile(T_tag, T_value) :-
    nth1(1, T_tag, T_tag_1),
    T_tag_1 #\= 3,
    range(1, 3, Ps),
    maplist(is_pile_for_p(T_tag), Ps, T_tag, T_value).

is_pile_for_p(T_tag, P, T_tag_P, T_value_P) :-
    Holds #<==> T_tag_P #= 2,
    Holds #\/ T_value_P #= 1,
    NextP is P + 1,
    (   P + 1 =< 3
    ->  nth1(NextP, T_tag, T_tag_At),
        Holds #<==> T_tag_At #\= 3
    ;   T_tag_P in 1 \/ 3
    ).

constraint_1(P_tag, P_value) :-
    is_pile(P_tag, P_value).

constraint_2(P_tag, P_value) :-
    nth1(1, P_tag, P_tag_1),
    nth1(2, P_tag, P_tag_2),
    nth1(1, P_value, P_value_1),
    nth1(2, P_value, P_value_2),
    P_tag_1 #= 2 #==> (P_tag_2 #= 2 #==> P_value_1 #< P_value_2),
    P_tag_1 #\= 1.

% A solution in the terms of the source.
view([[], [P_tag, P_value]], [p_tag = set(P_tagValue), p_value = P_value]) :-
    pile_names(PileNames),
    findall(tuple(I, P_tag_IName),
            ( between(1, 3, I), nth1(I, P_tag, P_tag_I), nth1(P_tag_I, PileNames, P_tag_IName) ),
            P_tagValue).

%%% Data

% The names that the model writes in quotes.
quoted_names([]).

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
