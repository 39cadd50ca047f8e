% Translated from tour.esra by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl DATA.pl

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
model([[Next]], Objective) :-
    declare_next(Next),
    constraint_1(Next),
    constraint_2(Next),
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

constraint_2(Next) :-
    towns(Towns),
    length(Towns, TownsSize),
    ( TownsSize > 1 -> circuit_from(Next, 1) ; true ).

% To be minimised.
objective(Next, Cost) :-
    fare(Fare),
    maplist(objective_for_t, Fare, Next, Terms),
    sum(Terms, #=, Cost).

objective_for_t(Fare_T, Next_T, Fare_T_At) :-
    entry_at([Next_T], Fare_T, Fare_T_At).

% A solution in the terms of the source.
view([[Next]], ['Next' = set(NextValue)]) :-
    towns(Towns),
    towns_names(TownsNames),
    findall(tuple(TName, Next_TName),
            ( member(T, Towns),
              nth1(T, Next, Next_T),
              nth1(T, TownsNames, TName),
              nth1(Next_T, TownsNames, Next_TName) ),
            NextValue).

%%% Support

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

% Successors make one tour through their indices, which start at First. None follows itself.
circuit_from(Successors, First) :-
    Successors = [_, _|_],
    (   First =:= 1
    ->  circuit(Successors)
    ;   maplist(counted_from(First), Successors, Positions),
        circuit(Positions)
    ).

counted_from(First, Index, Position) :-
    Position #= Index - First + 1.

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
