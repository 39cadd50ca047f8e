predicate increasing_bool(array[$X] of var bool: x) = increasing(x);
