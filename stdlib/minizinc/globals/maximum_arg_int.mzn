predicate maximum_arg_int(array[$$E] of var int: x, var $$E: i) = maximum_arg(x, i);
