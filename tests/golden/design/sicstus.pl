/* -*- Mode:Prolog; coding:utf-8; -*- */
% Translated from design.esra by calque. To run:
%   sicstus -l sicstus.pl --goal "consult('DATA.pl'),main,halt."

:- use_module(library(clpfd)).
:- use_module(library(lists), [nth1/3]).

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
    domain(Cells, 0, 1).

constraint_1(Design) :-
    r(R),
    (   foreach(Design_V, Design),
        param(R)
    do  sum(Design_V, #=, R)
    ).

constraint_2(Design) :-
    k(K),
    blocks(Blocks),
    (   foreach(B, Blocks),
        param(Design, K)
    do  (   foreach(Design_V, Design),
            foreach(Design_V_B, Truths),
            param(B)
        do  nth1(B, Design_V, Design_V_B)
        ),
        sum(Truths, #=, K)
    ).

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
    (   foreach(V-W, Pairs),
        param(Design, Lambda)
    do  nth1(V, Design, Design_V),
        nth1(W, Design, Design_W),
        (   foreach(Design_V_B, Design_V),
            foreach(Design_W_B, Design_W),
            foreach(Holds, Truths)
        do  Holds #<=> (Design_V_B #/\ Design_W_B)
        ),
        sum(Truths, #=, Lambda)
    ).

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
    labeling([ff], Variables).
