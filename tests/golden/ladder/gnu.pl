% Translated from ladder.mzn by calque. To run:
%   gprolog --init-goal "consult('gnu.pl'),consult('DATA.pl'),(main->halt;halt(1))"

% Rungs at different heights, none closer to the next than `gap`.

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
model([[Height]]) :-
    vector_max(VectorMax),
    fd_set_vector_max(VectorMax),
    declare_height(Height),
    constraint_1(Height),
    constraint_2(Height).

% The data defines n/1.

% the least distance
% The data defines gap/1.

declare_height(Height) :-
    n(N),
    Size is max(0, N),
    length(Height, Size),
    fd_domain(Height, 0, 5).

spaced(Low, High) :-
    gap(Gap),
    Low + Gap #=< High.

constraint_1(Height) :-
    n(N),
    Max is N - 1,
    range(1, Max, Is),
    maplist(constraint_1_for_i(Height), Is).

constraint_1_for_i(Height, I) :-
    nth1(I, Height, Height_I),
    NextI is I + 1,
    nth1(NextI, Height, Height_NextI),
    spaced(Height_I, Height_NextI).

% The top rung is at an odd height.
constraint_2(Height) :-
    n(N),
    N >= 1,
    nth1(N, Height, Height_N),
    Remainder #= Height_N rem 2,
    Remainder #= 1.

% A solution in the terms of the source.
view([[Height]], [height = Height]).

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
