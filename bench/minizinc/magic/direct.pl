% The magic square of model.mzn and data.dzn. Run: swipl -g main -t halt direct.pl
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

main :-
    given(Rows),
    length(Rows, N),
    Largest is N*N,
    Total is N*(Largest + 1) // 2,
    append(Rows, Cells),
    Cells ins 1..Largest,
    all_different(Cells),
    transpose(Rows, Columns),
    numlist(1, N, Upwards),
    reverse(Upwards, Downwards),
    maplist(nth1, Upwards, Rows, Falling),
    maplist(nth1, Downwards, Rows, Rising),
    append([Rows, Columns, [Falling, Rising]], Lines),
    maplist(adds_up_to(Total), Lines),
    once(label(Cells)),
    format('square = ~w~n', [Rows]).

adds_up_to(Total, Line) :-
    sum(Line, #=, Total).

given([[ _,  _,  _,  _,  _],
       [ _,  _,  _,  _,  _],
       [ 4,  _,  _,  _,  _],
       [ _,  _,  _,  _,  3],
       [ _,  _,  _,  2,  _]]).
