% Support predicates for search trees, in every dialect.

% Tries the values of Term from Low to High.
try_range(Term, Low, High) :-
    Term #>= Low,
    Term #=< High,
    try_each(Term).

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

% The first answer of Goal under the least Cost that has one.
cheapest_first(Goal, Cost) :-
    once(( try_each(Cost), Goal )).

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
