% Translated from pairs.sdl by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),(main->halt;halt(1))"

% Two of three players form a team, but the first and the second do not get on.

% Prints the first solution.
main :-
    (   solution(Solution)
    ->  show_records(Solution)
    ;   format('No solution.~n', [])
    ).

% Each solution, as a list of Name = Value.
solution(Solution) :-
    model(Variables),
    search(Variables),
    view(Variables, Solution).

% Posts the constraints. The variables come in groups, which are labelled in turn.
model([[Picked]]) :-
    declare_picked(Picked),
    constraint_1(Picked),
    constraint_2(Picked).

% record Picked: player: Player;
% guess exactly 2 Picked from Player where Picked.player == Player;
% Picked has a cell for each record that may be true, in ascending order.
declare_picked(Picked) :-
    length(Picked, 3),
    fd_domain_bool(Picked).

% guess exactly 2 Picked from Player where Picked.player == Player;
total1_picked([[1, 2, 3]]).

constraint_1(Picked) :-
    total1_picked(Total1Picked),
    nth1(1, Total1Picked, Total1Picked_1),
    maplist(constraint_1_for_a(Picked), Total1Picked_1, Truths),
    sum_of(Truths, Sum),
    Sum #= 2.

constraint_1_for_a(Picked, A, Picked_A) :-
    nth1(A, Picked, Picked_A).

% The rivals stay apart.
% deny from Picked as a, Picked as b where a.player.number == 1 and b.player.number == 2;
constraint_2(Picked) :-
    nth1(1, Picked, Picked_1),
    nth1(2, Picked, Picked_2),
    (#\ Picked_1) #\/ (#\ Picked_2).

% A solution in the terms of the source.
view([[Picked]], ['Picked' = PickedValue]) :-
    picked_records(PickedRecords),
    findall(Record,
            ( between(1, 3, I),
              nth1(I, Picked, Picked_I),
              Picked_I =:= 1,
              nth1(I, PickedRecords, Record) ),
            PickedValue).

picked_records([picked(player(1)), picked(player(2)), picked(player(3))]).

%%% Support

% Labels one group of variables after the other.
search([]).
search([Group|Groups]) :-
    term_variables(Group, Variables),
    label_first_fail(Variables),
    search(Groups).

% Prints each Name = Records on a line, with the strings in double quotes.
show_records([]).
show_records([Name = Records|Solution]) :-
    format('~a = {', [Name]),
    show_terms(Records, ', '),
    format('}~n', []),
    show_records(Solution).

show_terms([], _).
show_terms([Term|Terms], Separator) :-
    (   compound(Term)
    ->  Term =.. [Name|Arguments],
        format('~a(', [Name]), show_terms(Arguments, ','), write(')')
    ;   integer(Term)
    ->  write(Term)
    ;   atom_chars(Term, Characters),
        put_char('"'), maplist(show_character, Characters), put_char('"')
    ),
    ( Terms == [] -> true ; write(Separator) ),
    show_terms(Terms, Separator).

show_character(Character) :-
    (   memberchk(Character-Escape, ['"'-'"', ('\\')-('\\'), '\n'-n])
    ->  put_char('\\'), put_char(Escape)
    ;   put_char(Character)
    ).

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
