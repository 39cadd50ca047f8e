/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from acyclic.esra by calque. To run:
%   sicstus -l sicstus.pl --goal "main,halt."

:- use_module(library(clpfd)).
:- use_module(library(between), [between/3]).
:- use_module(library(lists), [nth0/3, nth1/3]).

% A closure in a negative position.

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
model([[Arc], [ArcPathVia]]) :-
    declare_arc(Arc),
    constraint_1(Arc),
    declare_arc_path_via(ArcPathVia),
    constraint_2(ArcPathVia, Arc),
    constraint_3(ArcPathVia),
    define_arc_path(ArcPathVia, ArcPath),
    constraint_4(ArcPath),
    constraint_5(ArcPath).

nodes(Nodes) :-
    range(1, 3, Nodes).

% var Arc : Nodes [0..1 # 0..1] Nodes; where Arc has no value it is 0
declare_arc(Arc) :-
    length(Arc, 3),
    domain(Arc, 0, 3).

constraint_1(Arc) :-
    nodes(Nodes),
    (   foreach(N, Nodes),
        param(Arc)
    do  (   foreach(Arc_N2, Arc),
            foreach(Holds, Truths),
            param(N)
        do  Holds #<=> Arc_N2 #= N
        ),
        sum(Truths, #=<, 1)
    ).

% Arc_path tells whether one or more steps of Arc lead from one node to another.
declare_arc_path_via(ArcPathVia) :-
    Size is max(0, 3 + 1),
    array([Size, 3, 3], ArcPathVia, Cells),
    domain(Cells, 0, 1).

constraint_2(ArcPathVia, Arc) :-
    nodes(Nodes),
    findall(N-N2, ( member(N, Nodes), member(N2, Nodes) ), Pairs),
    (   foreach(N-N2, Pairs),
        param(ArcPathVia, Arc)
    do  nth0(0, ArcPathVia, ArcPathVia_0),
        nth1(N, ArcPathVia_0, ArcPathVia_0_N),
        nth1(N2, ArcPathVia_0_N, ArcPathVia_0_N_N2),
        nth1(N, Arc, Arc_N),
        ArcPathVia_0_N_N2 #<=> Arc_N #= N2
    ).

constraint_3(ArcPathVia) :-
    nodes(Nodes),
    findall(N-N2-N3, ( member(N, Nodes), member(N2, Nodes), member(N3, Nodes) ), Tuples),
    (   foreach(N-N2-N3, Tuples),
        param(ArcPathVia)
    do  nth0(N, ArcPathVia, ArcPathVia_N),
        nth1(N2, ArcPathVia_N, ArcPathVia_N_N2),
        nth1(N3, ArcPathVia_N_N2, ArcPathVia_N_N2_N3),
        PreviousN is N - 1,
        nth0(PreviousN, ArcPathVia, ArcPathVia_PreviousN),
        nth1(N2, ArcPathVia_PreviousN, ArcPathVia_PreviousN_N2),
        nth1(N3, ArcPathVia_PreviousN_N2, ArcPathVia_PreviousN_N2_N3),
        nth1(N, ArcPathVia_PreviousN_N2, ArcPathVia_PreviousN_N2_N),
        nth1(N, ArcPathVia_PreviousN, ArcPathVia_PreviousN_N),
        nth1(N3, ArcPathVia_PreviousN_N, ArcPathVia_PreviousN_N_N3),
        ArcPathVia_N_N2_N3 #<=>
            (ArcPathVia_PreviousN_N2_N3 #\/
                 (ArcPathVia_PreviousN_N2_N #/\ ArcPathVia_PreviousN_N_N3))
    ).

define_arc_path(ArcPathVia, ArcPath) :-
    nodes(Nodes),
    (   foreach(N, Nodes),
        foreach(Row, ArcPath),
        param(Nodes, ArcPathVia)
    do  (   foreach(N2, Nodes),
            foreach(ArcPathVia_At_N_N2, Row),
            param(ArcPathVia, N)
        do  nth0(3, ArcPathVia, ArcPathVia_At),
            nth1(N, ArcPathVia_At, ArcPathVia_At_N),
            nth1(N2, ArcPathVia_At_N, ArcPathVia_At_N_N2)
        )
    ).

constraint_4(ArcPath) :-
    nodes(Nodes),
    (   foreach(N, Nodes),
        foreach(ArcPath_N, ArcPath)
    do  nth1(N, ArcPath_N, ArcPath_N_N),
        ArcPath_N_N #= 0
    ).

constraint_5(ArcPath) :-
    nth1(1, ArcPath, ArcPath_1),
    nth1(3, ArcPath_1, ArcPath_1_3),
    ArcPath_1_3 #= 1.

% A solution in the terms of the source.
view([[Arc], [_]], ['Arc' = set(ArcValue)]) :-
    nodes(Nodes),
    findall(tuple(N, Arc_N), ( member(N, Nodes), nth1(N, Arc, Arc_N), Arc_N =\= 0 ), ArcValue).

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
