predicate count_leq(array[$X] of var $$E: x, var $$E: y, var int: c) = c <= count(x, y);
