% Translated from crates.csp by calque. To run:
%   swipl --on-error=status -g main -t halt swi.pl DATA.pl

:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

% Crates on a tray.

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
    strategy(Variables),
    view(Variables, Solution).

% Posts the constraints.
model([[CratesOrigin]]) :-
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
    Cells ins 0..CratesOriginMax.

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

non_overlap(CratesOrigin) :-
    crates_width(CratesWidth),
    crates_depth(CratesDepth),
    maplist(nth0(0), CratesOrigin, Xs),
    maplist(nth0(1), CratesOrigin, Ys),
    rectangles_apart(Xs, Ys, CratesWidth, CratesDepth).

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
    fd_inf(X, Low),
    fd_sup(X, High),
    (   Low =:= High
    ->  true
    ;   fd_inf(X, Low2),
        fd_sup(X, High2),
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

% The systems differ on rectangles without an area, so disjoint2/1 never gets one.
rectangles_apart(Xs, Ys, Widths, Heights) :-
    rectangles_of(Xs, Ys, Widths, Heights, Rectangles),
    (   ( member(Size, Widths) ; member(Size, Heights) ),
        fd_min(Size, Least),
        Least < 1
    ->  pairs_apart(Rectangles)
    ;   disjoint2(Rectangles)
    ).

rectangles_of([], [], [], [], []).
rectangles_of([X|Xs], [Y|Ys], [Width|Widths], [Height|Heights], [r(X, Width, Y, Height)|Rest]) :-
    rectangles_of(Xs, Ys, Widths, Heights, Rest).

pairs_apart([]).
pairs_apart([Rectangle|Rectangles]) :-
    maplist(pair_apart(Rectangle), Rectangles),
    pairs_apart(Rectangles).

pair_apart(r(X1, W1, Y1, H1), r(X2, W2, Y2, H2)) :-
    X1 + W1 #=< X2 #\/ X2 + W2 #=< X1 #\/ Y1 + H1 #=< Y2 #\/ Y2 + H2 #=< Y1.

label_in_order(Arrays) :-
    term_variables(Arrays, Variables),
    labeling([], Variables).

fd_min(Variable, Low) :-
    fd_inf(Variable, Low).
