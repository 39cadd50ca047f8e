% Translated from division.esra by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),consult('DATA.pl'),(main->halt;halt(1))"

% Division rounds down, and the remainder has the sign of the divisor.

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
    evaluated(Variables, Values),
    view(Values, Solution).

% Posts the constraints. The variables come in groups, which are labelled in turn.
model([[Divisor, Quotient, Rest]]) :-
    vector_max(VectorMax),
    fd_set_vector_max(VectorMax),
    new_integer(-3, 3, Divisor),
    new_integer(-9, 9, Quotient),
    new_integer(-3, 3, Rest),
    constraint_1(Divisor, Quotient),
    constraint_2(Divisor, Rest).

% The data defines total/1.

constraint_1(Divisor, Quotient) :-
    total(Total),
    Divisor #\= 0,
    floor_quotient(Total, Divisor, Quotient2),
    Quotient #= Quotient2.

constraint_2(Divisor, Rest) :-
    total(Total),
    Divisor #\= 0,
    modulo(Total, Divisor, Remainder),
    Rest #= Remainder.

% A solution in the terms of the source.
view([[Divisor, Quotient, Rest]], [divisor = Divisor, quotient = Quotient, rest = Rest]).

%%% Support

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
    fd_labeling(Variables, [variable_method(ff)]).

% GNU Prolog has no negative values: an integer that may be negative is a term Variable + Low.
new_integer(Low, High, Integer) :-
    (   Low >= 0
    ->  fd_domain(Integer, Low, High)
    ;   Width is High - Low,
        fd_domain(Variable, 0, Width),
        Integer = Variable + Low
    ).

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
