predicate decreasing_bool(array[$X] of var bool: x) = decreasing(x);
