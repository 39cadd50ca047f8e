predicate atmost1(array[$X] of var set of int: s) = at_most1(s);
