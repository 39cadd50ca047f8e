predicate all_equal_int(array[$X] of var int: x) = all_equal(x);
