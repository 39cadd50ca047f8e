% Translated from shifts.esra by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),(main->halt;halt(1))"

% A function from pairs to names, with counts.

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
model([[Shift]]) :-
    declare_shift(Shift),
    constraint_1(Shift),
    constraint_2(Shift).

nurses([1, 2]).
nurses_names([ann, bo]).

days(Days) :-
    range(1, 2, Days).

shifts([1, 2]).
shifts_names([early, late]).

% var Shift : (Nurses # Days) -> Shifts
declare_shift(Shift) :-
    array([2, 2], Shift, Cells),
    fd_domain(Cells, 1, 2).

% Each shift is staffed.
constraint_1(Shift) :-
    days(Days),
    maplist(constraint_1_for_d(Shift), Days).

constraint_1_for_d(Shift, D) :-
    maplist(nth1(D), Shift, Values),
    fd_all_different(Values).

% Ann works late on some day.
constraint_2(Shift) :-
    nth1(1, Shift, Shift_1),
    maplist(constraint_2_for_d, Shift_1, Truths),
    sum_of(Truths, Sum),
    Sum #>= 1.

constraint_2_for_d(Shift_1_D, Holds) :-
    Holds #<=> Shift_1_D #= 2.

% A solution in the terms of the source.
view([[Shift]], ['Shift' = set(ShiftValue)]) :-
    nurses(Nurses),
    days(Days),
    nurses_names(NursesNames),
    shifts_names(ShiftsNames),
    findall(tuple(NName, D, Shift_N_DName),
            ( member(N, Nurses),
              member(D, Days),
              nth1(N, Shift, Shift_N),
              nth1(D, Shift_N, Shift_N_D),
              nth1(N, NursesNames, NName),
              nth1(Shift_N_D, ShiftsNames, Shift_N_DName) ),
            ShiftValue).

%%% Support

% The integers from Low to High.
range(Low, High, Integers) :-
    findall(Integer, between(Low, High, Integer), Integers).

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
