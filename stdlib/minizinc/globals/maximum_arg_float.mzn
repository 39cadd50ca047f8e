predicate maximum_arg_float(array[$$E] of var float: x, var $$E: i) = maximum_arg(x, i);
