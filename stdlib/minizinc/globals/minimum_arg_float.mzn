predicate minimum_arg_float(array[$$E] of var float: x, var $$E: i) = minimum_arg(x, i);
