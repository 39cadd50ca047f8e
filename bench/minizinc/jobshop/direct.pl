% The job shop of model.mzn and data.dzn. Run: swipl -g main -t halt direct.pl
:- set_prolog_flag(optimise, true).
:- use_module(library(clpfd)).

main :-
    findall(Route-Durations, job(Route, Durations), Jobs),
    aggregate_all(sum(D), ( job(_, Durations), member(D, Durations) ), Horizon),
    Makespan in 0..Horizon,
    maplist(job_tasks(Horizon, Makespan), Jobs, Starts, ByJob),
    transpose(ByJob, ByMachine),
    foldl(one_at_a_time, ByMachine, Orders, []),
    append(Starts, Times),
    nb_setval(best, none),
    shorten(Orders, Times, Makespan),
    nb_getval(best, Best-Cost),
    format('start = ~w~ncost: ~d~n', [Best, Cost]).

% Once the orders are chosen, the earliest times are the best.
shorten(Orders, Times, Makespan) :-
    (   \+ \+ ( labeling([down], Orders),
                label(Times),
                indomain(Makespan),
                nb_setval(best, Times-Makespan) )
    ->  nb_getval(best, _-Cost),
        ( Makespan #< Cost -> shorten(Orders, Times, Makespan) ; true )
    ;   true
    ).

job_tasks(Horizon, Makespan, Route-Durations, Starts, Tasks) :-
    pairs_keys_values(Tasks, Starts, Durations),
    Starts ins 0..Horizon,
    foldl(visit(Tasks), Route, 0, End),
    End #=< Makespan.

visit(Tasks, Machine, Ready, Start + Duration) :-
    nth1(Machine, Tasks, Start-Duration),
    Ready #=< Start.

one_at_a_time([], Orders, Orders).
one_at_a_time([Task|Tasks], Orders, Rest) :-
    foldl(apart(Task), Tasks, Orders, Later),
    one_at_a_time(Tasks, Later, Rest).

apart(A-TakesA, B-TakesB, [First|Orders], Orders) :-
    First #<==> A + TakesA #=< B,
    First #\/ B + TakesB #=< A.

% The route of a job, and its duration on each machine.
job([2, 3, 1, 5, 4], [6, 7, 9, 4, 3]).
job([2, 1, 4, 3, 5], [4, 8, 5, 2, 9]).
job([5, 3, 1, 4, 2], [5, 1, 5, 5, 9]).
job([3, 2, 1, 4, 5], [4, 7, 7, 5, 7]).
job([1, 3, 2, 5, 4], [8, 3, 4, 5, 5]).
job([3, 5, 4, 2, 1], [1, 2, 1, 8, 5]).
