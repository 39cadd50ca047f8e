% What SWI-Prolog lacks of the names that the other support predicates use.

fd_min(Variable, Low) :-
    fd_inf(Variable, Low).

fd_max(Variable, High) :-
    fd_sup(Variable, High).

bb_put(Key, Value) :-
    nb_setval(Key, Value).

bb_get(Key, Value) :-
    nb_getval(Key, Value).
