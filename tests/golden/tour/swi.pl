% Translated from tour.esra by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl data.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% The closure of a function, and a table with a variable index.

% Prints a best solution.
main :-
    set_stream(user_output, encoding(utf8)),
    (   optimum(Solution, Objective)
    ->  quoted_names(Quoted),
        show(Solution, Quoted),
        format('cost: ~d~n', [Objective])
    ;   format('No solution.~n', [])
    ).

% Each optimal solution, as a list of Name = Value.
solution(Solution) :-
    optimum(Solution, _).

optimum(Solution, Objective) :-
    model(Variables, Cost),
    optimise(min, Cost, Variables),
    Objective is Cost,
    view(Variables, Solution).

% Posts the constraints. The variables come in groups, which are labelled in turn.
model([[Next], [Next_path_via]], Objective) :-
    declare_next(Next),
    constraint_1(Next),
    declare_next_path_via(Next_path_via),
    constraint_2(Next, Next_path_via),
    constraint_3(Next_path_via),
    define_next_path(Next_path_via, Next_path),
    constraint_4(Next_path),
    objective(Next, Objective).

% The data defines towns/1.
% cst Fare : (Towns # Towns) -> nat
% The data defines fare/1.

% var Next : Towns [-> 1] Towns
declare_next(Next) :-
    towns(Towns),
    length(Towns, TownsSize),
    length(Next, TownsSize),
    Next ins 1..TownsSize.

constraint_1(Next) :-
    all_different(Next).

% Next_path tells whether one or more steps of Next lead from one node to another.
declare_next_path_via(Next_path_via) :-
    towns(Towns),
    length(Towns, TownsSize),
    Size is max(0, TownsSize + 1),
    array([Size, TownsSize, TownsSize], Next_path_via, Cells),
    Cells ins 0..1.

constraint_2(Next, Next_path_via) :-
    towns(Towns),
    findall(T-T2, ( member(T, Towns), member(T2, Towns) ), Pairs),
    maplist(constraint_2_for_t_t2(Next_path_via, Next), Pairs).

constraint_2_for_t_t2(Next_path_via, Next, T-T2) :-
    nth0(0, Next_path_via, Next_path_via_0),
    nth1(T, Next_path_via_0, Next_path_via_0_T),
    nth1(T2, Next_path_via_0_T, Next_path_via_0_T_T2),
    nth1(T, Next, Next_T),
    Next_path_via_0_T_T2 #<==> Next_T #= T2.

constraint_3(Next_path_via) :-
    towns(Towns),
    findall(T-T2-T3, ( member(T, Towns), member(T2, Towns), member(T3, Towns) ), Tuples),
    maplist(constraint_3_for_t_t2_t3(Next_path_via), Tuples).

constraint_3_for_t_t2_t3(Next_path_via, T-T2-T3) :-
    nth0(T, Next_path_via, Next_path_via_At),
    nth1(T2, Next_path_via_At, Next_path_via_At_T2),
    nth1(T3, Next_path_via_At_T2, Next_path_via_At_T2_T3),
    Difference is T - 1,
    nth0(Difference, Next_path_via, Next_path_via_At2),
    nth1(T2, Next_path_via_At2, Next_path_via_At_T2_2),
    nth1(T3, Next_path_via_At_T2_2, Next_path_via_At_T2_T3_2),
    nth1(T, Next_path_via_At_T2_2, Next_path_via_At_T2_T),
    nth1(T, Next_path_via_At2, Next_path_via_At_T),
    nth1(T3, Next_path_via_At_T, Next_path_via_At_T_T3),
    Next_path_via_At_T2_T3 #<==>
        (Next_path_via_At_T2_T3_2 #\/ (Next_path_via_At_T2_T #/\ Next_path_via_At_T_T3)).

define_next_path(Next_path_via, Next_path) :-
    towns(Towns),
    length(Towns, TownsSize),
    maplist(define_next_path_for_t(TownsSize, Next_path_via, Towns), Towns, Next_path).

define_next_path_for_t(TownsSize, Next_path_via, Towns, T, Row) :-
    maplist(define_next_path_for_t2(TownsSize, Next_path_via, T), Towns, Row).

define_next_path_for_t2(TownsSize, Next_path_via, T, T2, Next_path_via_At_T_T2) :-
    nth0(TownsSize, Next_path_via, Next_path_via_At),
    nth1(T, Next_path_via_At, Next_path_via_At_T),
    nth1(T2, Next_path_via_At_T, Next_path_via_At_T_T2).

constraint_4(Next_path) :-
    towns(Towns),
    findall(A-B, ( member(A, Towns), member(B, Towns) ), Pairs),
    maplist(constraint_4_for_a_b(Next_path), Pairs).

constraint_4_for_a_b(Next_path, A-B) :-
    nth1(A, Next_path, Next_path_A),
    nth1(B, Next_path_A, Next_path_A_B),
    Next_path_A_B #= 1.

% To be minimised.
objective(Next, Cost) :-
    fare(Fare),
    maplist(objective_for_t, Fare, Next, Terms),
    sum(Terms, #=, Cost).

objective_for_t(Fare_T, Next_T, Fare_T_At) :-
    entry_at([Next_T], Fare_T, Fare_T_At).

% A solution in the terms of the source.
view([[Next], [_]], ['Next' = set(NextValue)]) :-
    towns(Towns),
    towns_names(TownsNames),
    findall(tuple(TName, Next_TName),
            ( member(T, Towns),
              nth1(T, Next, Next_T),
              nth1(T, TownsNames, TName),
              nth1(Next_T, TownsNames, Next_TName) ),
            NextValue).

%%% Support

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

% Each solution with the best Cost, first the one that branch and bound found. Aim is min or max.
optimise(Aim, Cost, Groups) :-
    open_variables(Groups, Variables),
    \+ ( improve(Aim, Cost, Groups), bb_put(best_values, Variables), fail ),
    bb_get(best_cost, Best),
    Best \== none,
    bb_get(best_values, Values),
    Cost #= Best,
    (   Variables = Values,
        search(Groups)
    ;   search(Groups),
        Variables \== Values
    ).

open_variables(Groups, Variables) :-
    term_variables(Groups, Variables).

% Branch and bound: each answer is better than the one before.
improve(Aim, Cost, Groups) :-
    bb_put(best_cost, none),
    maplist(improve_group(Aim, Cost), Groups),
    Value is Cost,
    bb_put(best_cost, Value).

improve_group(Aim, Cost, Group) :-
    term_variables(Group, Variables),
    maplist(promising_side(Aim, Cost), Variables, Choices),
    descend(Aim, Cost, Choices).

% Side is min or max, for the half of the domain that leaves Cost the better bound.
promising_side(Aim, Cost, Variable, Variable-Side) :-
    middle(Variable, Middle),
    (   best_case(Aim, Cost, Variable #=< Middle, Lower),
        best_case(Aim, Cost, Variable #> Middle, Upper),
        Lower =\= Upper
    ->  ( Lower < Upper -> Side = min ; Side = max )
    ;   Side = Aim
    ).

best_case(Aim, Cost, Assumption, Score) :-
    term_variables(Cost, [Level]),
    findall(Low-High, ( Assumption, fd_min(Level, Low), fd_max(Level, High) ), [Low-High]),
    integer(Low),
    integer(High),
    ( Aim == min -> Score = Low ; Score is -High ).

middle(Variable, Middle) :-
    fd_min(Variable, Low),
    fd_max(Variable, High),
    Middle is (Low + High) div 2.

% Halves domains. Backtracking undoes the bound on Cost, so each second half posts it again.
descend(Aim, Cost, Choices) :-
    (   first_fail(Choices, Variable-Side)
    ->  middle(Variable, Middle),
        (   ( Side == min -> Variable #=< Middle ; Variable #> Middle )
        ;   beat_best(Aim, Cost),
            ( Side == min -> Variable #> Middle ; Variable #=< Middle )
        ),
        descend(Aim, Cost, Choices)
    ;   true
    ).

beat_best(Aim, Cost) :-
    bb_get(best_cost, Best),
    (   Best == none
    ->  true
    ;   Aim == min
    ->  Cost #< Best
    ;   Cost #> Best
    ).

% The first Variable-Side whose variable is open and has the fewest values. Fails if none is open.
first_fail([Variable-Side|Choices], Chosen) :-
    (   integer(Variable)
    ->  first_fail(Choices, Chosen)
    ;   fd_size(Variable, Size),
        first_fail(Choices, Variable-Side, Size, Chosen)
    ).
first_fail([], Chosen, _, Chosen).
first_fail([Variable-Side|Choices], Best, Least, Chosen) :-
    (   Least == 2
    ->  Chosen = Best
    ;   \+ integer(Variable),
        fd_size(Variable, Size),
        Size < Least
    ->  first_fail(Choices, Variable-Side, Size, Chosen)
    ;   first_fail(Choices, Best, Least, Chosen)
    ).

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

fd_min(Variable, Low) :-
    fd_inf(Variable, Low).

fd_max(Variable, High) :-
    fd_sup(Variable, High).

bb_put(Key, Value) :-
    nb_setval(Key, Value).

bb_get(Key, Value) :-
    nb_getval(Key, Value).

% Value stands at Positions in the nested list Integers. A table is much faster than element/3.
entry_at(Positions, Integers, Value) :-
    same_length(Positions, Places),
    findall([Cell|Places], foldl(nth1, Places, Integers, Cell), Rows),
    tuples_in([[Value|Positions]], Rows),
    when(ground(Positions), memberchk([Value|Positions], Rows)).
