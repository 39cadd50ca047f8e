% Translated from pile.mzn by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),(main->halt;halt(1))"

% Discs, of which none lies on one as small.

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
model([[PTag, PValue]]) :-
    declare_p_tag(PTag),
    length(PValue, 3),
    fd_domain(PValue, 1, 2),
    constraint_1(PTag, PValue),
    constraint_2(PTag, PValue).

% A term is an array of these tags, with arrays of their payloads. Its root is at 1, and what lies
% below p is at p + 1.
pile([1, 2, 3]).
pile_names([bottom, on, no_pile]).

% The term p.
declare_p_tag(PTag) :-
    length(PTag, 3),
    fd_domain(PTag, 1, 3).

is_pile(TTag, TValue) :-
    nth1(1, TTag, TTag_1),
    TTag_1 #\= 3,
    range(1, 3, Ps),
    maplist(is_pile_for_p(TTag), Ps, TTag, TValue).

is_pile_for_p(TTag, P, TTag_P, TValue_P) :-
    Holds #<=> TTag_P #= 2,
    Holds #\/ TValue_P #= 1,
    NextP is P + 1,
    (   P + 1 =< 3
    ->  nth1(NextP, TTag, TTag_NextP),
        Holds #<=> TTag_NextP #\= 3
    ;   in_set(TTag_P, [1, 3])
    ).

constraint_1(PTag, PValue) :-
    is_pile(PTag, PValue).

constraint_2(PTag, PValue) :-
    nth1(1, PTag, PTag_1),
    nth1(2, PTag, PTag_2),
    nth1(1, PValue, PValue_1),
    nth1(2, PValue, PValue_2),
    PTag_1 #= 2 #==> (PTag_2 #= 2 #==> PValue_1 #< PValue_2),
    PTag_1 #\= 1.

% A solution in the terms of the source.
view([[PTag, PValue]], [p_tag = PTagValue, p_value = PValue]) :-
    pile_names(PileNames),
    findall(PTag_IName,
            ( between(1, 3, I), nth1(I, PTag, PTag_I), nth1(PTag_I, PileNames, PTag_IName) ),
            PTagValue).

%%% Support

% The integers from Low to High.
range(Low, High, Integers) :-
    findall(Integer, between(Low, High, Integer), Integers).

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

% Term is a member of the ascending list Set.
in_set(Term, Set) :-
    shifted([Term], [Variable], Shift),
    fd_max(Variable, High),
    findall(Value,
            ( member(Member, Set), Value is Member - Shift, Value >= 0, Value =< High ),
            Values),
    fd_domain(Variable, Values).
