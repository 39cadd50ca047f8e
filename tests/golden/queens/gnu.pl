% Translated from queens.esra by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),consult('DATA.pl'),(main->halt;halt(1))"

% No queen attacks another.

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
model([[Queen]]) :-
    vector_max(VectorMax),
    fd_set_vector_max(VectorMax),
    declare_queen(Queen),
    constraint_1(Queen),
    constraint_2(Queen).

% The data defines n/1.

rows(Rows) :-
    n(N),
    range(1, N, Rows).

columns(Columns) :-
    n(N),
    range(1, N, Columns).

% An injection becomes all-different.
% var Queen : Rows [-> 1] Columns
declare_queen(Queen) :-
    n(N),
    length(Queen, N),
    fd_domain(Queen, 1, N).

constraint_1(Queen) :-
    fd_all_different(Queen).

constraint_2(Queen) :-
    rows(Rows),
    findall(A-B, ( member(A, Rows), member(B, Rows), A < B ), Pairs),
    maplist(constraint_2_for_a_b(Queen), Pairs).

constraint_2_for_a_b(Queen, A-B) :-
    Difference is B - A,
    nth1(A, Queen, Queen_A),
    nth1(B, Queen, Queen_B),
    (   Difference >= 0
    ->  Queen_A - Queen_B #\= Difference,
        Queen_A - Queen_B #\= -Difference
    ;   true
    ).

% A solution in the terms of the source.
view([[Queen]], ['Queen' = set(QueenValue)]) :-
    rows(Rows),
    findall(tuple(R, Queen_R), ( member(R, Rows), nth1(R, Queen, Queen_R) ), QueenValue).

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
