% Support predicates for GNU Prolog. src/backends/prolog/extents.cpp bounds every variable that
% they make, so the two change together. A result that cannot be negative is a plain variable.

label_first_fail(Variables) :-
    fd_labeling(Variables, [variable_method(ff)]).

labeling([Selection, Order], Variables) :-
    memberchk(Selection-Next,
              [leftmost-standard, ff-ff, ffc-most_constrained, min-smallest, max-largest]),
    memberchk(Order-Value, [up-min, down-max, bisect-bisect]),
    fd_labeling(Variables, [variable_method(Next), value_method(Value)]).

bb_put(Key, Value) :-
    g_assign(Key, Value).

bb_get(Key, Value) :-
    g_read(Key, Value).

concatenate([], []).
concatenate([List|Lists], All) :-
    append(List, Rest, All),
    concatenate(Lists, Rest).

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

% GNU Prolog has no negative values: an integer that may be negative is a term Variable + Low.
new_integer(Low, High, Integer) :-
    (   Low >= 0
    ->  fd_domain(Integer, Low, High)
    ;   Width is High - Low,
        fd_domain(Variable, 0, Width),
        Integer = Variable + Low
    ).

% An integer that is a member of Set.
new_member(Set, Integer) :-
    Set = [Low|_],
    last(Set, High),
    new_integer(Low, High, Integer),
    in_set(Integer, Set).

%? hidden
evaluated(Group, _) :-
    subsumes_term(hidden(_), Group),
    !.

%? phase
evaluated(Group, _) :-
    subsumes_term(phase(_, _), Group),
    !.

% The values of a nested list of terms, once their variables are labelled.
evaluated(Terms, Values) :-
    (   list(Terms)
    ->  maplist(evaluated, Terms, Values)
    ;   Values is Terms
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

times(A, B, Product) :-
    (   ( ground(A) ; ground(B) )
    ->  simplified(A*B, Product)
    ;   shifted([A], [X], ShiftA),
        shifted([B], [Y], ShiftB),
        Z #= X*Y,
        product_bounds(A, B, Low, High),
        new_integer(Low, High, Product),
        Product #= Z + ShiftB*X + ShiftA*Y + ShiftA*ShiftB
    ).

smaller(A, B, Smaller) :-
    shifted([A, B], [X, Y], Shift),
    Z #= min(X, Y),
    simplified(Z + Shift, Smaller).

larger(A, B, Larger) :-
    shifted([A, B], [X, Y], Shift),
    Z #= max(X, Y),
    simplified(Z + Shift, Larger).

magnitude(A, Magnitude) :-
    bounds(A, Low, _),
    (   Low >= 0
    ->  simplified(A, Magnitude)
    ;   larger(A, -A, Larger),
        Magnitude #= Larger
    ).

% Divides the magnitudes of A and B. The last two arguments tell whether each is negative.
divide(A, B, Divisor, Quotient, Remainder, NegativeA, NegativeB) :-
    magnitude(A, Dividend),
    magnitude(B, Divisor),
    Divisor #> 0,
    fd_max(Dividend, High),
    fd_min(Divisor, Least),
    Most is High // Least,
    fd_domain(Quotient, 0, Most),
    Multiple #= Quotient*Divisor,
    Dividend #= Multiple + Remainder,
    Remainder #< Divisor,
    NegativeA #<=> A #< 0,
    NegativeB #<=> B #< 0.

% Division that rounds toward zero.
quotient(A, B, Quotient) :-
    divide(A, B, _, Magnitude, _, NegativeA, NegativeB),
    Negative #<=> (NegativeA ## NegativeB),
    times(1 - 2*Negative, Magnitude, Quotient).

% Has the sign of A.
remainder(A, B, Remainder) :-
    divide(A, B, _, _, Magnitude, NegativeA, _),
    times(1 - 2*NegativeA, Magnitude, Remainder).

% Division that rounds down.
floor_quotient(A, B, Quotient) :-
    divide(A, B, _, Magnitude, Remainder, NegativeA, NegativeB),
    Negative #<=> (NegativeA ## NegativeB),
    RoundedUp #<=> (Negative #/\ Remainder #> 0),
    times(1 - 2*Negative, Magnitude + RoundedUp, Quotient).

% Has the sign of B.
modulo(A, B, Modulo) :-
    divide(A, B, Divisor, _, Remainder, NegativeA, NegativeB),
    RoundedUp #<=> ((NegativeA ## NegativeB) #/\ Remainder #> 0),
    Magnitude #< Divisor,
    RoundedUp #==> Magnitude #= Divisor - Remainder,
    (#\ RoundedUp) #==> Magnitude #= Remainder,
    times(1 - 2*NegativeB, Magnitude, Modulo).

% Root is the square root of Square, rounded down, and 0 if that is negative.
floor_root(Square, Root) :-
    larger(Square, 0, Natural),
    fd_max(Natural, High),
    integer_root(High, Most),
    fd_domain(Root, 0, Most),
    Below #= Root*Root,
    Below #=< Natural,
    Next #= Root + 1,
    Above #= Next*Next,
    Natural #< Above.

signed_element(Index, Terms, Value) :-
    shifted(Terms, Variables, Shift),
    (   maplist(integer, Variables)
    ->  fd_element(Index, Variables, Variable)
    ;   fd_element_var(Index, Variables, Variable)
    ),
    simplified(Variable + Shift, Value).

signed_all_different(Terms) :-
    shifted(Terms, Variables, _),
    fd_all_different(Variables).

% Term is a member of the ascending list Set.
in_set(Term, Set) :-
    shifted([Term], [Variable], Shift),
    fd_max(Variable, High),
    findall(Value,
            ( member(Member, Set), Value is Member - Shift, Value >= 0, Value =< High ),
            Values),
    fd_domain(Variable, Values).

% Holds is 1 if Term is a member of the ascending list Set, else 0.
whether_in_set(Term, Set, Holds) :-
    runs(Set, Runs),
    maplist(whether_in_run(Term), Runs, Truths),
    sum_of(Truths, Count),
    fd_domain_bool(Holds),
    Holds #= Count.

whether_in_run(Term, Low-High, Holds) :-
    Holds #<=> (Low #=< Term #/\ Term #=< High).

maximum(Greatest, [Term|Terms]) :-
    combined_by(Terms, larger, Term, Greatest).

minimum(Least, [Term|Terms]) :-
    combined_by(Terms, smaller, Term, Least).

combined_by([], _, Result, Result).
combined_by([Term|Terms], Combine, Front, Result) :-
    call(Combine, Front, Term, Next),
    combined_by(Terms, Combine, Next, Result).

% The list Terms is one of Rows. fd_relation/2 needs some rows, and none with a negative value.
in_rows(Terms, Rows) :-
    shifted(Terms, Variables, Shift),
    findall(Fitting, ( member(Row, Rows), maplist(fitting(Shift), Variables, Row, Fitting) ), Kept),
    Kept \== [],
    ( Variables == [] -> true ; fd_relation(Kept, Variables) ).

fitting(Shift, Variable, Entry, Value) :-
    Value is Entry - Shift,
    bounds(Variable, Low, High),
    Low =< Value,
    Value =< High.

% Tries the values of Term, which is a variable or Variable + Low, ascending.
try_each(Term) :-
    label_in_order(Term).

% Tries Values in their order.
try_among(Term, Values) :-
    member(Value, Values),
    Term #= Value.

label_in_order(Arrays) :-
    term_variables(Arrays, Variables),
    fd_labeling(Variables).

lower_bound(Term, Low) :-
    bounds(Term, Low, _).

upper_bound(Term, High) :-
    bounds(Term, _, High).
