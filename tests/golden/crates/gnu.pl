% Translated from crates.csp by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),consult('data.pl'),(main->halt;halt(1))"

% Crates on a tray.

% Prints the first solution.
main :-
    (   solution(Solution)
    ->  show(Solution, [])
    ;   format('No solution.~n', [])
    ).

% Each solution, as a list of Name = Value.
solution(Solution) :-
    model(Variables),
    strategy(Variables),
    view(Variables, Solution).

% Posts the constraints.
model([[Crates_origin]]) :-
    vector_max(VectorMax),
    fd_set_vector_max(VectorMax),
    declare_crates_origin(Crates_origin),
    constraint_1(Crates_origin),
    constraint_2(Crates_origin).

% The data defines width/1.
% The data defines crates_length/1.
% The data defines crates_width/1.
% The data defines crates_depth/1.
% crates_origin_max follows from the constraints and the data.
% The data defines crates_origin_max/1.

declare_crates_origin(Crates_origin) :-
    crates_length(Crates_length),
    crates_origin_max(Crates_origin_max),
    Max is Crates_length - 1,
    Size is max(0, Max + 1),
    array([Size, 2], Crates_origin, Cells),
    fd_domain(Cells, 0, Crates_origin_max).

inside(Crates_origin, C) :-
    crates_width(Crates_width),
    crates_depth(Crates_depth),
    width(Width),
    nth0(C, Crates_origin, Crates_origin_C),
    nth0(C, Crates_width, Crates_width_C),
    nth0(C, Crates_depth, Crates_depth_C),
    range(0, 1, Ds),
    maplist(inside_for_d(Crates_width_C, Crates_depth_C, Width), Ds, Crates_origin_C).

inside_for_d(Crates_width_C, Crates_depth_C, Width, D, Crates_origin_C_D) :-
    NextD is D + 1,
    nth1(NextD, [Crates_width_C, Crates_depth_C], Element),
    nth1(NextD, [Width, 2], Element2),
    Crates_origin_C_D + Element #=< Element2.

constraint_1(Crates_origin) :-
    crates_length(Crates_length),
    Max is Crates_length - 1,
    range(0, Max, Cs),
    maplist(constraint_1_for_c(Crates_origin), Cs).

constraint_1_for_c(Crates_origin, C) :-
    inside(Crates_origin, C).

disjoint(Crates_origin, I, J) :-
    crates_width(Crates_width),
    crates_depth(Crates_depth),
    nth0(I, Crates_origin, Crates_origin_I),
    nth0(I, Crates_width, Crates_width_I),
    nth0(I, Crates_depth, Crates_depth_I),
    range(0, 1, Ds),
    maplist(disjoint_for_d(Crates_width_I, Crates_depth_I, J, Crates_origin, Crates_width,
                           Crates_depth), Ds, Crates_origin_I, Truths),
    sum_of(Truths, Sum),
    Sum #>= 1.

disjoint_for_d(Crates_width_I, Crates_depth_I, J, Crates_origin, Crates_width, Crates_depth, D,
               Crates_origin_I_D, Holds) :-
    NextD is D + 1,
    nth1(NextD, [Crates_width_I, Crates_depth_I], Element),
    nth0(J, Crates_origin, Crates_origin_J),
    nth0(D, Crates_origin_J, Crates_origin_J_D),
    nth0(J, Crates_width, Crates_width_J),
    nth0(J, Crates_depth, Crates_depth_J),
    nth1(NextD, [Crates_width_J, Crates_depth_J], Element2),
    Holds #<=>
        (Crates_origin_I_D + Element #=< Crates_origin_J_D #\/
             Crates_origin_J_D + Element2 #=< Crates_origin_I_D).

non_overlap(Crates_origin) :-
    crates_length(Crates_length),
    Max is Crates_length - 1,
    findall(I-J, ( between(0, Max, I), Min is I + 1, between(Min, Max, J) ), Pairs),
    maplist(non_overlap_for_i_j(Crates_origin), Pairs).

non_overlap_for_i_j(Crates_origin, I-J) :-
    disjoint(Crates_origin, I, J).

constraint_2(Crates_origin) :-
    non_overlap(Crates_origin).

% A solution in the terms of the source.
view([[Crates_origin]], [crates = CratesValue]) :-
    crates_length(Crates_length),
    crates_width(Crates_width),
    crates_depth(Crates_depth),
    Max is Crates_length - 1,
    findall(record([origin = Origin, size = Size]),
            ( between(0, Max, C),
              nth0(C, Crates_origin, Crates_origin_C),
              findall(Crates_origin_C_I,
                      ( between(0, 1, I), nth0(I, Crates_origin_C, Crates_origin_C_I) ),
                      Origin),
              nth0(C, Crates_width, Crates_width_C),
              nth0(C, Crates_depth, Crates_depth_C),
              findall(Element,
                      ( between(0, 1, I),
                        NextI is I + 1,
                        nth1(NextI, [Crates_width_C, Crates_depth_C], Element) ),
                      Size) ),
            CratesValue).

dichotomy(X) :-
    lower_bound(X, Low),
    upper_bound(X, High),
    (   Low =:= High
    ->  true
    ;   lower_bound(X, Low2),
        upper_bound(X, High2),
        Middle is (Low2 + High2) div 2,
        ( X #=< Middle ; X #> Middle ),
        dichotomy(X)
    ).

% The search of the model, then the variables that it leaves open.
strategy([[Crates_origin]]) :-
    maplist(strategy_for_c, Crates_origin),
    label_in_order([Crates_origin]).

strategy_for_c(Crates_origin_C) :-
    nth0(0, Crates_origin_C, Crates_origin_C_0),
    dichotomy(Crates_origin_C_0).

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

% Prints each Name = Value on a line. Quoted tells how the model writes unusual names.
show([], _).
show([Name = Value|Solution], Quoted) :-
    format('~a = ', [Name]),
    show_value(Value, Quoted),
    nl,
    show(Solution, Quoted).

show_value(record(Fields), Quoted) :-
    !,
    write('('), show_values(Fields, Quoted), write(')').
show_value(Name = Value, Quoted) :-
    !,
    format('~a: ', [Name]),
    show_value(Value, Quoted).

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

label_in_order(Arrays) :-
    term_variables(Arrays, Variables),
    fd_labeling(Variables).

lower_bound(Term, Low) :-
    bounds(Term, Low, _).

upper_bound(Term, High) :-
    bounds(Term, _, High).
