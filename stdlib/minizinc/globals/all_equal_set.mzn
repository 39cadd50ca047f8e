predicate all_equal_set(array[$X] of var set of int: x) = all_equal(x);
