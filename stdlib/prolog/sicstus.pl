% What SICStus spells in its own way.

whether_equal(A, B, Holds) :-
    Holds #<=> (A #= B).
