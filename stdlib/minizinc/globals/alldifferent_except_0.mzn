predicate alldifferent_except_0(array[$X] of var int: vs) = all_different_except_0(vs);
