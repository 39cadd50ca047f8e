predicate decreasing_int(array[$X] of var int: x) = decreasing(x);
