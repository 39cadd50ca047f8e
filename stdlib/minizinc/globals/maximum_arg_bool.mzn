predicate maximum_arg_bool(array[$$E] of var bool: x, var $$E: i) = maximum_arg(x, i);
