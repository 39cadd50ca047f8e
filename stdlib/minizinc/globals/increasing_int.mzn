predicate increasing_int(array[$X] of var int: x) = increasing(x);
