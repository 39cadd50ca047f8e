% Translated from lookup.e by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),(main->halt;halt(1))"

% An index out of range makes its comparison false.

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
model([[I, Big]]) :-
    fd_domain(I, 0, 4),
    fd_domain_bool(Big),
    constraint_1(I, Big).

constraint_1(I, Big) :-
    smaller(3, I, Capped),
    larger(1, Capped, Clamped),
    fd_element(Clamped, [3, 8, 9], Element),
    Big #<=> (I #>= 1 #/\ I #=< 3 #/\ Element #> 5).

% A solution in the terms of the source.
view([[I, Big]], [i = I, big = BigValue]) :-
    nth0(Big, [false, true], BigValue).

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

smaller(A, B, Smaller) :-
    shifted([A, B], [X, Y], Shift),
    Z #= min(X, Y),
    simplified(Z + Shift, Smaller).

larger(A, B, Larger) :-
    shifted([A, B], [X, Y], Shift),
    Z #= max(X, Y),
    simplified(Z + Shift, Larger).
