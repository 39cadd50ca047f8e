% What SICStus spells in its own way.

whether_equal(A, B, Holds) :-
    Holds #<=> (A #= B).

% Tuple is one of Rows. The last test is for systems that build table/2 on SWI's tuples_in/2.
in_rows(Tuple, Rows) :-
    table([Tuple], Rows),
    when(ground(Tuple), memberchk(Tuple, Rows)).

within_limit(Tasks, Limit) :-
    cumulative(Tasks, [limit(Limit)]).
