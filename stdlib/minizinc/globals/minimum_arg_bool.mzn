predicate minimum_arg_bool(array[$$E] of var bool: x, var $$E: i) = minimum_arg(x, i);
