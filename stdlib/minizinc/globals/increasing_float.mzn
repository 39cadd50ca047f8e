predicate increasing_float(array[$X] of var float: x) = increasing(x);
