% Translated from design.esra by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),consult('DATA.pl'),(main->halt;halt(1))"

% A relation with multiplicities, over domains that the data lists.

% Prints the first solution.
main :-
    (   solution(Solution)
    ->  quoted_names(Quoted),
        show(Solution, Quoted)
    ;   format('No solution.~n', [])
    ).

% Each solution, as a list of Name = Value.
solution(Solution) :-
    model(Variables),
    search(Variables),
    view(Variables, Solution).

% Posts the constraints. The variables come in groups, which are labelled in turn.
model([[Design]]) :-
    vector_max(VectorMax),
    fd_set_vector_max(VectorMax),
    declare_design(Design),
    constraint_1(Design),
    constraint_2(Design),
    constraint_3,
    constraint_4(Design).

% The data defines varieties/1, blocks/1, r/1, k/1, lambda/1.

% var Design : Varieties [r # k] Blocks
declare_design(Design) :-
    varieties(Varieties),
    blocks(Blocks),
    length(Varieties, VarietiesSize),
    length(Blocks, BlocksSize),
    array([VarietiesSize, BlocksSize], Design, Cells),
    fd_domain_bool(Cells).

constraint_1(Design) :-
    r(R),
    maplist(constraint_1_for_v(R), Design).

constraint_1_for_v(R, Design_V) :-
    sum_of(Design_V, Sum),
    Sum #= R.

constraint_2(Design) :-
    k(K),
    blocks(Blocks),
    maplist(constraint_2_for_b(Design, K), Blocks).

constraint_2_for_b(Design, K, B) :-
    maplist(nth1(B), Design, Truths),
    sum_of(Truths, Sum),
    Sum #= K.

% Implied: both sides count the same pairs.
constraint_3 :-
    r(R),
    varieties(Varieties),
    k(K),
    blocks(Blocks),
    length(Varieties, VarietiesSize),
    length(Blocks, BlocksSize),
    R*VarietiesSize =:= K*BlocksSize.

constraint_4(Design) :-
    lambda(Lambda),
    varieties(Varieties),
    findall(V-W, ( member(V, Varieties), member(W, Varieties), V < W ), Pairs),
    maplist(constraint_4_for_v_w(Design, Lambda), Pairs).

constraint_4_for_v_w(Design, Lambda, V-W) :-
    nth1(V, Design, Design_V),
    nth1(W, Design, Design_W),
    maplist(constraint_4_for_b, Design_V, Design_W, Truths),
    sum_of(Truths, Sum),
    Sum #= Lambda.

constraint_4_for_b(Design_V_B, Design_W_B, Holds) :-
    Holds #<=> (Design_V_B #/\ Design_W_B).

% A solution in the terms of the source.
view([[Design]], ['Design' = set(DesignValue)]) :-
    varieties(Varieties),
    blocks(Blocks),
    varieties_names(VarietiesNames),
    blocks_names(BlocksNames),
    findall(tuple(VName, BName),
            ( member(V, Varieties),
              member(B, Blocks),
              nth1(V, Design, Design_V),
              nth1(B, Design_V, Design_V_B),
              Design_V_B =:= 1,
              nth1(V, VarietiesNames, VName),
              nth1(B, BlocksNames, BName) ),
            DesignValue).

%%% Support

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
