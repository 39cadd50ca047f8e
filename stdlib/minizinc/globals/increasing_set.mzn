predicate increasing_set(array[$X] of var set of int: x) = increasing(x);
