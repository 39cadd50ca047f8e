% Loading library(clpfd) takes many times as long as solving a small model. So one SWI-Prolog loads
% it, and forks for each folder that it is told on standard input. The child runs the model.pl there.
:- module(resident, [serve/1]).
:- use_module(library(clpfd), []).
:- use_module(library(aggregate), []).
:- use_module(library(readutil)).
:- use_module(library(rlimit)).
:- use_module(library(unix)).

% Returns only in a child.
serve(Dialect) :-
    set_prolog_gc_thread(false),
    repeat,
    read_line_to_string(user_input, Folder),
    (   memberchk(Folder, ["", end_of_file]) -> halt ; true ),
    fork(Child),
    (   Child == child
    ->  !, enter(Folder), run(Dialect)
    ;   wait(Child, Ending),
        (   Ending = exited(Status) -> true ; Status = 128 ),
        format("~w ~w~n", [Status, Folder]), flush_output,
        fail
    ).

enter(Folder) :-
    rlimit(cpu, _, 60),
    working_directory(_, Folder),
    open(out, write, Out), dup(Out, 1),
    open(err, write, Err), dup(Err, 2).

run(swipl) :- set_prolog_flag(on_error, halt), consult(user:'model.pl'), user:answers, halt.
% The stand-in starts by itself once this goal has succeeded.
run(sicstus) :- set_prolog_flag(argv, ['model.pl', 'answers,halt']).
