% Support predicates for the dialects with library(clpfd): SICStus and SWI.

label_first_fail(Variables) :-
    labeling([ff], Variables).

% An ascending list as a domain.
set_domain(Set, Domain) :-
    runs(Set, Runs),
    runs_domain(Runs, Domain).

runs_domain([], 1..0).
runs_domain([Low-High|Runs], Domain) :-
    (   Runs == []
    ->  Domain = (Low..High)
    ;   Domain = (Low..High) \/ Rest,
        runs_domain(Runs, Rest)
    ).

% Division that rounds down. In SWI-Prolog, div and // lose solutions among negative values.
floor_quotient(A, B, Quotient) :-
    Remainder #= A mod B,
    exact_quotient(A, B, Remainder, Quotient).

% Division that rounds toward zero. In SWI-Prolog, div and // lose solutions among negative values.
quotient(A, B, Quotient) :-
    Remainder #= A rem B,
    exact_quotient(A, B, Remainder, Quotient).

exact_quotient(A, B, Remainder, Quotient) :-
    abs(Quotient) #=< abs(A),
    Quotient*B #= A - Remainder.

% Root is the square root of Square, rounded down, and 0 if that is negative.
floor_root(Square, Root) :-
    Natural #= max(Square, 0),
    Root #>= 0,
    Root #=< Natural,
    Root*Root #=< Natural,
    Next #= Root + 1,
    Natural #< Next*Next.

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

% Tasks use a resource, of which there is Capacity at any time. A capacity that is not known is a
% higher one, less what a further task takes all the time.
within_capacity(Starts, Durations, Uses, Capacity) :-
    Capacity #>= 0,
    lasting_tasks(Starts, Durations, Uses, Tasks),
    (   Tasks == []
    ->  true
    ;   integer(Capacity),
        Capacity > 0
    ->  within_limit(Tasks, Capacity)
    ;   fd_max(Capacity, Most),
        Limit is Most + 1,
        Spare #= Limit - Capacity,
        task_throughout(Tasks, Spare, Task),
        within_limit([Task|Tasks], Limit)
    ).

% SWI-Prolog loses tasks that take no time, so such a task takes one step and uses nothing.
lasting_tasks([], [], [], []).
lasting_tasks([Start|Starts], [Duration|Durations], [Use|Uses], Tasks) :-
    Duration #>= 0,
    Use #>= 0,
    (   ( Duration == 0 ; Use == 0 )
    ->  Tasks = Rest
    ;   (   fd_min(Duration, 0)
        ->  Time #= max(Duration, 1),
            Height #= Use*min(Duration, 1)
        ;   Time = Duration,
            Height = Use
        ),
        End #= Start + Time,
        Tasks = [task(Start, Time, End, Height, 0)|Rest]
    ),
    lasting_tasks(Starts, Durations, Uses, Rest).

task_throughout(Tasks, Use, task(First, Time, Last, Use, 0)) :-
    time_span(Tasks, First, Last),
    Time is Last - First.

time_span(Tasks, First, Last) :-
    findall(Moment,
            ( member(task(Start, _, End, _, _), Tasks),
              ( fd_min(Start, Moment) ; fd_max(End, Moment) )
            ),
            Moments),
    sort(Moments, [First|Later]),
    last(Later, Last).

% The systems differ on rectangles without an area, so disjoint2/1 never gets one.
rectangles_apart(Xs, Ys, Widths, Heights) :-
    rectangles_of(Xs, Ys, Widths, Heights, Rectangles),
    (   ( member(Size, Widths) ; member(Size, Heights) ),
        fd_min(Size, Least),
        Least < 1
    ->  pairs_apart(Rectangles)
    ;   disjoint2(Rectangles)
    ).

rectangles_of([], [], [], [], []).
rectangles_of([X|Xs], [Y|Ys], [Width|Widths], [Height|Heights], [r(X, Width, Y, Height)|Rest]) :-
    rectangles_of(Xs, Ys, Widths, Heights, Rest).

pairs_apart([]).
pairs_apart([Rectangle|Rectangles]) :-
    maplist(pair_apart(Rectangle), Rectangles),
    pairs_apart(Rectangles).

pair_apart(r(X1, W1, Y1, H1), r(X2, W2, Y2, H2)) :-
    X1 + W1 #=< X2 #\/ X2 + W2 #=< X1 #\/ Y1 + H1 #=< Y2 #\/ Y2 + H2 #=< Y1.

% Earlier comes before Later, or may equal it if MayEqual is 1.
lex_ordered(Earlier, Later, MayEqual) :-
    lex_aligned(Earlier, Later, MayEqual, Left, Right),
    lex_chain([Left, Right]).

% Cuts both lists to one length, and adds a last pair that breaks a tie.
lex_aligned(Earlier, Later, MayEqual, [X|Left], [Y|Right]) :-
    (   Earlier = [X|Xs],
        Later = [Y|Ys]
    ->  lex_aligned(Xs, Ys, MayEqual, Left, Right)
    ;   length(Earlier, X),
        length(Later, Extra),
        Y is Extra + MayEqual - 1,
        Left = [],
        Right = []
    ).

% Word leads from Start to one of Finals. Transitions has a row for each state from 1, with the next
% state for each of Symbols, or 0.
accepted_word(Word, Symbols, Transitions, Start, Finals) :-
    findall(arc(State, Symbol, Next),
            ( nth1(State, Transitions, Row), nth1(I, Row, Next), Next > 0, nth1(I, Symbols, Symbol) ),
            Arcs),
    findall(sink(Final), member(Final, Finals), Sinks),
    (   Word == []
    ->  memberchk(Start, Finals)
    ;   Arcs \== [],
        Sinks \== [],
        automaton(Word, [source(Start)|Sinks], Arcs),
        when(ground(Word), leads_to_final(Word, Arcs, Start, Finals))
    ).

% In SWI-Prolog, automaton/3 misses a symbol that other constraints fix while it prunes.
leads_to_final([], _, State, Finals) :-
    memberchk(State, Finals).
leads_to_final([Symbol|Symbols], Arcs, State, Finals) :-
    memberchk(arc(State, Symbol, Next), Arcs),
    leads_to_final(Symbols, Arcs, Next, Finals).

% Each member of Cover occurs as often in Values as Counts says. global_cardinality/2 allows no
% other values, and no member twice.
value_counts(Values, Cover, Counts) :-
    sort(Cover, Keys),
    set_domain(Keys, Domain),
    (   length(Keys, Size),
        length(Cover, Size),
        Values \== [],
        \+ ( member(Value, Values), #\ Value in Domain )
    ->  keys_with_counts(Cover, Counts, Pairs),
        global_cardinality(Values, Pairs)
    ;   maplist(count_among(Values), Cover, Counts),
        length(Values, Length),
        sum(Counts, #=<, Length)
    ).

keys_with_counts([], [], []).
keys_with_counts([Key|Keys], [Count|Counts], [Key-Count|Pairs]) :-
    keys_with_counts(Keys, Counts, Pairs).

count_among(Values, Key, Count) :-
    maplist(whether_equal(Key), Values, Truths),
    sum(Truths, #=, Count).

% Tries the values of Variable, ascending. Counting through them is faster unless they are sparse.
try_each(Variable) :-
    fd_min(Variable, Low),
    fd_max(Variable, High),
    fd_size(Variable, Size),
    (   High - Low < 20*Size
    ->  between(Low, High, Value),
        Variable = Value
    ;   indomain(Variable)
    ).

label_in_order(Arrays) :-
    term_variables(Arrays, Variables),
    labeling([], Variables).
