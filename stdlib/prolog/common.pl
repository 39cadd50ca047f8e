% Support predicates for every dialect. In all these files a paragraph is one predicate, and is
% copied into the programs that mention its name. One that starts with `%? word` holds further
% clauses, for the programs that mention that word too.

% The integers from Low to High.
range(Low, High, Integers) :-
    findall(Integer, between(Low, High, Integer), Integers).

% The place of Member in Set, from 1.
position(Member, Set, Position) :-
    once(nth1(Position, Set, Member)).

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

% An ascending list as its stretches Low-High without gaps.
runs([], []).
runs([Low|Members], [Low-High|Runs]) :-
    end_of_run(Members, Low, High, Rest),
    runs(Rest, Runs).

end_of_run(Members, Last, High, Rest) :-
    (   Members = [Next|Later],
        Next =:= Last + 1
    ->  end_of_run(Later, Next, High, Rest)
    ;   High = Last,
        Rest = Members
    ).

% The square root, rounded down, and 0 for a negative number. Floats would be inexact.
integer_root(Square, Root) :-
    (   Square =< 0
    ->  Root = 0
    ;   integer_root(Square, Square, Root)
    ).
integer_root(Square, Guess, Root) :-
    (   Guess =< Square // Guess
    ->  Root = Guess
    ;   Better is Guess - (Guess - Square // Guess + 1) // 2,
        integer_root(Square, Better, Root)
    ).

%? hidden
% Hidden variables need only some values that fit.
search([hidden(Groups)]) :-
    !,
    once(search(Groups)).

%? phase
search([phase(Options, Group)|Groups]) :-
    !,
    term_variables(Group, Variables),
    labeling(Options, Variables),
    search(Groups).

% Labels one group of variables after the other.
search([]).
search([Group|Groups]) :-
    term_variables(Group, Variables),
    label_first_fail(Variables),
    search(Groups).

% Each solution with the best Cost, first the one that branch and bound found. Aim is min or max.
optimise(Aim, Cost, Groups) :-
    open_variables(Groups, Variables),
    \+ ( improve(Aim, Cost, Groups), bb_put(best_values, Variables), fail ),
    bb_get(best_cost, Best),
    Best \== none,
    bb_get(best_values, Values),
    Cost #= Best,
    (   Variables = Values,
        search(Groups)
    ;   search(Groups),
        Variables \== Values
    ).

%? hidden
open_variables(Groups, Variables) :-
    append(Shown, [hidden(_)], Groups),
    !,
    term_variables(Shown, Variables).

open_variables(Groups, Variables) :-
    term_variables(Groups, Variables).

% Branch and bound: each answer is better than the one before.
improve(Aim, Cost, Groups) :-
    bb_put(best_cost, none),
    maplist(improve_group(Aim, Cost), Groups),
    Value is Cost,
    bb_put(best_cost, Value).

%? phase
improve_group(Aim, Cost, phase([Selection, Order], Group)) :-
    !,
    follow_phase(Aim, Cost, Selection, Order, Group).

improve_group(Aim, Cost, Group) :-
    term_variables(Group, Variables),
    maplist(promising_side(Aim, Cost), Variables, Choices),
    descend(Aim, Cost, Choices).

% Side is min or max, for the half of the domain that leaves Cost the better bound.
promising_side(Aim, Cost, Variable, Variable-Side) :-
    middle(Variable, Middle),
    (   best_case(Aim, Cost, Variable #=< Middle, Lower),
        best_case(Aim, Cost, Variable #> Middle, Upper),
        Lower =\= Upper
    ->  ( Lower < Upper -> Side = min ; Side = max )
    ;   Side = Aim
    ).

best_case(Aim, Cost, Assumption, Score) :-
    term_variables(Cost, [Level]),
    findall(Low-High, ( Assumption, fd_min(Level, Low), fd_max(Level, High) ), [Low-High]),
    integer(Low),
    integer(High),
    ( Aim == min -> Score = Low ; Score is -High ).

middle(Variable, Middle) :-
    fd_min(Variable, Low),
    fd_max(Variable, High),
    Middle is (Low + High) div 2.

% Halves domains. Backtracking undoes the bound on Cost, so each second half posts it again.
descend(Aim, Cost, Choices) :-
    (   first_fail(Choices, Variable-Side)
    ->  middle(Variable, Middle),
        (   ( Side == min -> Variable #=< Middle ; Variable #> Middle )
        ;   beat_best(Aim, Cost),
            ( Side == min -> Variable #> Middle ; Variable #=< Middle )
        ),
        descend(Aim, Cost, Choices)
    ;   true
    ).

% Labels as the options say, and posts the bound on Cost again in each second branch.
follow_phase(Aim, Cost, Selection, Order, Group) :-
    term_variables(Group, Variables),
    (   Variables = [First|Others]
    ->  urgency(Selection, First, Urgency),
        most_urgent(Others, Selection, First, Urgency, Variable),
        branches(Order, Variable, Left, Right),
        ( Left ; beat_best(Aim, Cost), Right ),
        follow_phase(Aim, Cost, Selection, Order, Variables)
    ;   true
    ).

most_urgent([], _, Chosen, _, Chosen).
most_urgent([Variable|Variables], Selection, Best, Highest, Chosen) :-
    (   Selection == leftmost
    ->  Chosen = Best
    ;   urgency(Selection, Variable, Urgency),
        Urgency > Highest
    ->  most_urgent(Variables, Selection, Variable, Urgency, Chosen)
    ;   most_urgent(Variables, Selection, Best, Highest, Chosen)
    ).

urgency(Selection, Variable, Urgency) :-
    (   Selection == min
    ->  fd_min(Variable, Low),
        Urgency is -Low
    ;   Selection == max
    ->  fd_max(Variable, Urgency)
    ;   fd_size(Variable, Size),
        Urgency is -Size
    ).

branches(up, Variable, Variable #= Low, Variable #> Low) :-
    fd_min(Variable, Low).
branches(down, Variable, Variable #= High, Variable #< High) :-
    fd_max(Variable, High).
branches(bisect, Variable, Variable #=< Middle, Variable #> Middle) :-
    middle(Variable, Middle).

beat_best(Aim, Cost) :-
    bb_get(best_cost, Best),
    (   Best == none
    ->  true
    ;   Aim == min
    ->  Cost #< Best
    ;   Cost #> Best
    ).

% The first Variable-Side whose variable is open and has the fewest values. Fails if none is open.
first_fail([Variable-Side|Choices], Chosen) :-
    (   integer(Variable)
    ->  first_fail(Choices, Chosen)
    ;   fd_size(Variable, Size),
        first_fail(Choices, Variable-Side, Size, Chosen)
    ).
first_fail([], Chosen, _, Chosen).
first_fail([Variable-Side|Choices], Best, Least, Chosen) :-
    (   Least == 2
    ->  Chosen = Best
    ;   \+ integer(Variable),
        fd_size(Variable, Size),
        Size < Least
    ->  first_fail(Choices, Variable-Side, Size, Chosen)
    ;   first_fail(Choices, Best, Least, Chosen)
    ).

% Prints each Name = Value on a line. Quoted tells how the model writes unusual names.
show([], _).
show([Name = Value|Solution], Quoted) :-
    format('~a = ', [Name]),
    show_value(Value, Quoted),
    nl,
    show(Solution, Quoted).

%? record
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

% Prints the cells of each variable as a flat list, all on one line.
write_answer(Variables) :-
    maplist(cell_values, Variables, Lists),
    format('solution ~w~n', [Lists]),
    flush_output.

cell_values(Array, Values) :-
    findall(Value, cell_value(Array, Value), Values).

cell_value(Array, Value) :-
    (   ( Array = [] ; Array = [_|_] )
    ->  member(Row, Array),
        cell_value(Row, Value)
    ;   Value is Array
    ).
