% Translated from machine.csp by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl DATA.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).
:- dynamic(reference_content/2).
:- dynamic(seen_solution/3).

% Jobs on one machine, with the least sum of starting times.

% Prints a best solution.
main :-
    set_stream(user_output, encoding(utf8)),
    (   model(Variables, Cost),
        findall(Objective - Solution,
                ( ever_cheaper(strategy(Variables), Cost),
                  Objective is Cost,
                  view(Variables, Solution) ),
                Improvements),
        last(Improvements, Objective - Solution)
    ->  show(Solution, []),
        format('cost: ~d~n', [Objective])
    ;   format('No solution.~n', [])
    ).

% Each optimal solution, as a list of Name = Value.
solution(Solution) :-
    optimum(Solution, _).

optimum(Solution, Objective) :-
    model(Variables, Cost),
    fix_last_cost(ever_cheaper(strategy(Variables), Cost), Cost),
    new_reference(0, Run),
    strategy(Variables),
    Objective is Cost,
    view(Variables, Solution),
    first_time(Run, Solution).

% Posts the constraints.
model([[Start]], Objective) :-
    declare_start(Start),
    objective(Start, Objective).

% The data defines span_length/1, span/1.

declare_start(Start) :-
    span_length(SpanLength),
    length(Start, SpanLength),
    Start ins 0..9.

% To be minimised.
objective(Start, Cost) :-
    sum(Start, #=, Cost).

% A solution in the terms of the source.
view([[Start]], [start = Start]).

before(I, J, Start) :-
    span(Span),
    nth0(I, Start, Start_I),
    nth0(I, Span, Span_I),
    nth0(J, Start, Start_J),
    Start_I + Span_I #=< Start_J.

% Orders each pair.
% The search of the model, then the variables that it leaves open.
strategy([[Start]]) :-
    span_length(SpanLength),
    Max2 is SpanLength - 1,
    range(0, Max2, Js),
    maplist(strategy_for_j(Start), Js),
    label_in_order([Start]).

strategy_for_j(Start, J) :-
    Max is J - 1,
    range(0, Max, Is),
    maplist(strategy_for_i(J, Start), Is).

strategy_for_i(J, Start, I) :-
    ( before(I, J, Start) ; before(J, I, Start) ).

%%% Support

% The integers from Low to High.
range(Low, High, Integers) :-
    findall(Integer, between(Low, High, Integer), Integers).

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

% Branch and bound: runs Goal again and again, each time for a smaller Cost.
ever_cheaper(Goal, Cost) :-
    bb_put(best_cost, none),
    repeat,
    bb_get(best_cost, Best),
    (   ( Best == none -> true ; Cost #< Best ),
        call(Goal)
    ->  Value is Cost,
        bb_put(best_cost, Value)
    ;   !,
        fail
    ).

% Fixes Cost to what it is in the last answer of Goal.
fix_last_cost(Goal, Cost) :-
    findall(Value, ( Goal, Value is Cost ), Values),
    last(Values, Best),
    Cost #= Best.

% A reference is a number whose reference_content/2 survives backtracking. Number 0 counts them.
new_reference(Content, Reference) :-
    ( reference_content(0, Count) -> Reference is Count + 1 ; Reference = 1 ),
    set_reference(0, Reference),
    set_reference(Reference, Content).

set_reference(Reference, Content) :-
    retractall(reference_content(Reference, _)),
    assertz(reference_content(Reference, Content)).

% Fails if this Run has had the Solution before.
first_time(Run, Solution) :-
    hash_of(Solution, 0, Hash),
    \+ seen_solution(Hash, Run, Solution),
    assertz(seen_solution(Hash, Run, Solution)).

hash_of(Term, Before, Hash) :-
    (   integer(Term)
    ->  Hash is (31*Before + Term) mod 16777213
    ;   Term = [Head|Tail]
    ->  hash_of(Head, Before, Middle),
        hash_of(Tail, Middle, Hash)
    ;   Term =.. [_, Part|Parts]
    ->  hash_of([Part|Parts], Before, Hash)
    ;   Hash = Before
    ).

label_in_order(Arrays) :-
    term_variables(Arrays, Variables),
    labeling([], Variables).

bb_put(Key, Value) :-
    nb_setval(Key, Value).

bb_get(Key, Value) :-
    nb_getval(Key, Value).
