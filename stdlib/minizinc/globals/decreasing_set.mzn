predicate decreasing_set(array[$X] of var set of int: x) = decreasing(x);
