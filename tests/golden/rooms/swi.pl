% Translated from rooms.esra by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% A partial function: a comparison is false where it has no value.

% Prints the first solution.
main :-
    set_stream(user_output, encoding(utf8)),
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
model([[Room]]) :-
    declare_room(Room),
    constraint_1(Room),
    constraint_2(Room),
    constraint_3(Room).

talks([1, 2, 3]).
talks_names([opening, panel, closing]).

% var Room : Talks [+> 0..1] 1..2; where Room has no value it is 0
declare_room(Room) :-
    length(Room, 3),
    Room ins 0..2.

constraint_1(Room) :-
    range(1, 2, Is),
    maplist(constraint_1_for_i(Room), Is).

constraint_1_for_i(Room, I) :-
    maplist(constraint_1_for_t(I), Room, Truths),
    sum(Truths, #=<, 1).

constraint_1_for_t(I, Room_T, Holds) :-
    Holds #<==> Room_T #= I.

constraint_2(Room) :-
    nth1(1, Room, Room_1),
    Room_1 #= 1.

constraint_3(Room) :-
    nth1(2, Room, Room_2),
    Room_2 #\= 2.

% A solution in the terms of the source.
view([[Room]], ['Room' = set(RoomValue)]) :-
    talks(Talks),
    talks_names(TalksNames),
    findall(tuple(TName, Room_T),
            ( member(T, Talks), nth1(T, Room, Room_T), Room_T =\= 0, nth1(T, TalksNames, TName) ),
            RoomValue).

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
    labeling([ff], Variables).
