predicate decreasing_float(array[$X] of var float: x) = decreasing(x);
