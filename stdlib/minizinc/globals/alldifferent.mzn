predicate alldifferent(array[$X] of var int: x) = all_different(x);

predicate alldifferent(array[$X] of var set of int: x) = all_different(x);

predicate alldifferent(array[$X] of var opt int: x) = all_different(x);
