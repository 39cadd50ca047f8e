predicate all_different_set(array[int] of var set of int: x) = all_different(x);
