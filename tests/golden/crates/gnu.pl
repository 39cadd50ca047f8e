% Translated from crates.csp by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),consult('DATA.pl'),(main->halt;halt(1))"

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
model([[CratesOrigin]]) :-
    vector_max(VectorMax),
    fd_set_vector_max(VectorMax),
    declare_crates_origin(CratesOrigin),
    constraint_1(CratesOrigin),
    constraint_2(CratesOrigin).

% The data defines width/1, crates_length/1, crates_width/1, crates_depth/1.

% crates_origin_max follows from the constraints and the data.
% The data defines crates_origin_max/1.

declare_crates_origin(CratesOrigin) :-
    crates_length(CratesLength),
    crates_origin_max(CratesOriginMax),
    array([CratesLength, 2], CratesOrigin, Cells),
    fd_domain(Cells, 0, CratesOriginMax).

inside(CratesOrigin, C) :-
    crates_width(CratesWidth),
    crates_depth(CratesDepth),
    width(Width),
    nth0(C, CratesOrigin, CratesOrigin_C),
    nth0(C, CratesWidth, CratesWidth_C),
    nth0(C, CratesDepth, CratesDepth_C),
    range(0, 1, Ds),
    maplist(inside_for_d(CratesWidth_C, CratesDepth_C, Width), Ds, CratesOrigin_C).

inside_for_d(CratesWidth_C, CratesDepth_C, Width, D, CratesOrigin_C_D) :-
    NextD is D + 1,
    nth1(NextD, [CratesWidth_C, CratesDepth_C], Element),
    nth1(NextD, [Width, 2], Element2),
    CratesOrigin_C_D + Element #=< Element2.

constraint_1(CratesOrigin) :-
    crates_length(CratesLength),
    Max is CratesLength - 1,
    range(0, Max, Cs),
    maplist(inside(CratesOrigin), Cs).

disjoint(CratesOrigin, I, J) :-
    crates_width(CratesWidth),
    crates_depth(CratesDepth),
    nth0(I, CratesOrigin, CratesOrigin_I),
    nth0(I, CratesWidth, CratesWidth_I),
    nth0(I, CratesDepth, CratesDepth_I),
    range(0, 1, Ds),
    maplist(disjoint_for_d(CratesWidth_I, CratesDepth_I, J, CratesOrigin, CratesWidth, CratesDepth),
            Ds, CratesOrigin_I, Truths),
    sum_of(Truths, Sum),
    Sum #>= 1.

disjoint_for_d(CratesWidth_I, CratesDepth_I, J, CratesOrigin, CratesWidth, CratesDepth, D,
               CratesOrigin_I_D, Holds) :-
    NextD is D + 1,
    nth1(NextD, [CratesWidth_I, CratesDepth_I], Element),
    nth0(J, CratesOrigin, CratesOrigin_J),
    nth0(D, CratesOrigin_J, CratesOrigin_J_D),
    nth0(J, CratesWidth, CratesWidth_J),
    nth0(J, CratesDepth, CratesDepth_J),
    nth1(NextD, [CratesWidth_J, CratesDepth_J], Element2),
    Holds #<=>
        (CratesOrigin_I_D + Element #=< CratesOrigin_J_D #\/
             CratesOrigin_J_D + Element2 #=< CratesOrigin_I_D).

non_overlap(CratesOrigin) :-
    crates_length(CratesLength),
    Max is CratesLength - 1,
    findall(I-J, ( between(0, Max, I), Min is I + 1, between(Min, Max, J) ), Pairs),
    maplist(non_overlap_for_i_j(CratesOrigin), Pairs).

non_overlap_for_i_j(CratesOrigin, I-J) :-
    disjoint(CratesOrigin, I, J).

constraint_2(CratesOrigin) :-
    non_overlap(CratesOrigin).

% A solution in the terms of the source.
view([[CratesOrigin]], [crates = CratesValue]) :-
    crates_length(CratesLength),
    crates_width(CratesWidth),
    crates_depth(CratesDepth),
    Max is CratesLength - 1,
    findall(record([origin = Origin, size = Size]),
            ( between(0, Max, C),
              nth0(C, CratesOrigin, CratesOrigin_C),
              findall(CratesOrigin_C_I,
                      ( between(0, 1, I), nth0(I, CratesOrigin_C, CratesOrigin_C_I) ),
                      Origin),
              nth0(C, CratesWidth, CratesWidth_C),
              nth0(C, CratesDepth, CratesDepth_C),
              findall(Element,
                      ( between(0, 1, I),
                        NextI is I + 1,
                        nth1(NextI, [CratesWidth_C, CratesDepth_C], Element) ),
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
strategy([[CratesOrigin]]) :-
    maplist(strategy_for_c, CratesOrigin),
    label_in_order([CratesOrigin]).

strategy_for_c(CratesOrigin_C) :-
    nth0(0, CratesOrigin_C, CratesOrigin_C_0),
    dichotomy(CratesOrigin_C_0).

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
