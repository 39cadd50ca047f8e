% What SWI-Prolog lacks of the names that the other support predicates use.

fd_min(Variable, Low) :-
    fd_inf(Variable, Low).

fd_max(Variable, High) :-
    fd_sup(Variable, High).

bb_put(Key, Value) :-
    nb_setval(Key, Value).

bb_get(Key, Value) :-
    nb_getval(Key, Value).

whether_equal(A, B, Holds) :-
    Holds #<==> (A #= B).

maximum(Greatest, [Value|Values]) :-
    foldl(greater_of, Values, Value, Greatest).

greater_of(A, B, Greater) :-
    Greater #= max(A, B).

minimum(Least, [Value|Values]) :-
    foldl(lesser_of, Values, Value, Least).

lesser_of(A, B, Lesser) :-
    Lesser #= min(A, B).

% Tuple is one of Rows. tuples_in/2 misses a value that other constraints fix while it prunes.
in_rows(Tuple, Rows) :-
    tuples_in([Tuple], Rows),
    when(ground(Tuple), memberchk(Tuple, Rows)).

% Value stands at Positions in the nested list Integers. A table is much faster than element/3.
entry_at(Positions, Integers, Value) :-
    same_length(Positions, Places),
    findall([Cell|Places], foldl(nth1, Places, Integers, Cell), Rows),
    tuples_in([[Value|Positions]], Rows),
    when(ground(Positions), memberchk([Value|Positions], Rows)).

% cumulative/2 checks each moment. Over a long time it is cheaper to check where a task starts.
within_limit(Tasks, Limit) :-
    time_span(Tasks, First, Last),
    length(Tasks, Count),
    (   Last - First =< 10*Count
    ->  cumulative(Tasks, [limit(Limit)])
    ;   maplist(start_within_limit(Tasks, Limit), Tasks)
    ).

start_within_limit(Tasks, Limit, task(Moment, _, _, _, _)) :-
    maplist(use_at_moment(Moment), Tasks, Uses),
    sum(Uses, #=<, Limit).

use_at_moment(Moment, task(Start, _, End, Height, _), Use) :-
    (   Start == Moment
    ->  Use = Height
    ;   Runs #<==> (Start #=< Moment #/\ Moment #< End),
        Use #= Height*Runs
    ).
