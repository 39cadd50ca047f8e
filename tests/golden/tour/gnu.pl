% Translated from tour.esra by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),consult('DATA.pl'),(main->halt;halt(1))"

% The closure of a function, and a table with a variable index.

% Prints a best solution.
main :-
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
model([[Next], [NextPlace]], Objective) :-
    vector_max(VectorMax),
    fd_set_vector_max(VectorMax),
    declare_next(Next),
    constraint_1(Next),
    declare_next_place(NextPlace),
    constraint_2(Next, NextPlace),
    objective(Next, Objective).

% The data defines towns/1.

% cst Fare : (Towns # Towns) -> nat
% The data defines fare/1.

% var Next : Towns [-> 1] Towns
declare_next(Next) :-
    towns(Towns),
    length(Towns, TownsSize),
    length(Next, TownsSize),
    fd_domain(Next, 1, TownsSize).

constraint_1(Next) :-
    fd_all_different(Next).

% The place of each node on the round trip of Next.
declare_next_place(NextPlace) :-
    towns(Towns),
    length(Towns, TownsSize),
    length(NextPlace, TownsSize),
    fd_domain(NextPlace, 1, TownsSize).

constraint_2(Next, NextPlace) :-
    towns(Towns),
    maplist(constraint_2_for_t(Next, NextPlace), Towns, NextPlace).

constraint_2_for_t(Next, NextPlace, T, NextPlace_T) :-
    (   T =:= 1
    ->  NextPlace_T #= 1
    ;   maplist(constraint_2_for_t2(T, NextPlace_T), Next, NextPlace)
    ).

constraint_2_for_t2(T, NextPlace_T, Next_T2, NextPlace_T2) :-
    Next_T2 #= T #==> NextPlace_T #= NextPlace_T2 + 1.

% To be minimised.
objective(Next, Cost) :-
    fare(Fare),
    maplist(objective_for_t, Fare, Next, Terms),
    sum_of(Terms, Sum),
    Cost #= Sum.

objective_for_t(Fare_T, Next_T, Fare_T_At) :-
    fd_element(Next_T, Fare_T, Fare_T_At).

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
    fd_labeling(Variables, [variable_method(ff)]).

bb_put(Key, Value) :-
    g_assign(Key, Value).

bb_get(Key, Value) :-
    g_read(Key, Value).

% Sum is the term that adds up Terms. A constraint holds only 2000 variables, so the front of a
% long sum gets a variable of its own.
sum_of(Terms, Sum) :-
    sum_of(Terms, 0, 0, Sum).
sum_of([], Sum, _, Sum).
sum_of([Term|Terms], Front, Used, Sum) :-
    term_variables(Term, Variables),
    length(Variables, More),
    Count is Used + More,
    (   Count > 250
    ->  simplified(Front + Term, Simple),
        sum_of(Terms, Simple, 1, Sum)
    ;   sum_of(Terms, Front + Term, Count, Sum)
    ).

% The current bounds of a linear term.
bounds(Term, Low, High) :-
    (   compound(Term)
    ->  compound_bounds(Term, Low, High)
    ;   integer(Term)
    ->  Low = Term,
        High = Term
    ;   fd_min(Term, Low),
        fd_max(Term, High)
    ).

compound_bounds(-A, Low, High) :-
    product_bounds(-1, A, Low, High).
compound_bounds(A*B, Low, High) :-
    product_bounds(A, B, Low, High).
compound_bounds(A - B, Low, High) :-
    compound_bounds(A + -B, Low, High).
compound_bounds(A + B, Low, High) :-
    bounds(A, LowA, HighA),
    bounds(B, LowB, HighB),
    Low is LowA + LowB,
    High is HighA + HighB.

product_bounds(A, B, Low, High) :-
    bounds(A, LowA, HighA),
    bounds(B, LowB, HighB),
    Low is min(min(LowA*LowB, LowA*HighB), min(HighA*LowB, HighA*HighB)),
    High is max(max(LowA*LowB, LowA*HighB), max(HighA*LowB, HighA*HighB)).

% Each of the linear Terms is its variable plus the one Shift, which is 0 or less.
shifted(Terms, Variables, Shift) :-
    maplist(bounds, Terms, Lows, _),
    min_list([0|Lows], Shift),
    maplist(shifted_by(Shift), Terms, Variables).

shifted_by(Shift, Term, Variable) :-
    (   Shift =:= 0,
        \+ compound(Term)
    ->  Variable = Term
    ;   compound(Term),
        Term = Plain + Low,
        Low == Shift,
        \+ compound(Plain)
    ->  Variable = Plain
    ;   Variable #= Term - Shift
    ).

% A linear term as one variable, or as Variable + Low if it may be negative.
simplified(Term, Simple) :-
    shifted([Term], [Variable], Shift),
    ( Shift =:= 0 -> Simple = Variable ; Simple = Variable + Shift ).
