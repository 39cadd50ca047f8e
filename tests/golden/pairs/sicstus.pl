/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from pairs.sdl by calque. To run:
%   sicstus -l sicstus.pl --goal "main,halt."

:- use_module(library(clpfd)).
:- use_module(library(between), [between/3]).
:- use_module(library(lists), [maplist/2, maplist/3, nth1/3]).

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
    domain(Picked, 0, 1).

% guess exactly 2 Picked from Player where Picked.player == Player;
total1_picked([[1, 2, 3]]).

constraint_1(Picked) :-
    total1_picked(Total1Picked),
    nth1(1, Total1Picked, Total1Picked_1),
    (   foreach(A, Total1Picked_1),
        foreach(Picked_A, Truths),
        param(Picked)
    do  nth1(A, Picked, Picked_A)
    ),
    sum(Truths, #=, 2).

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
    labeling([ff], Variables).
