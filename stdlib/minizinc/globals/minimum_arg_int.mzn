predicate minimum_arg_int(array[$$E] of var int: x, var $$E: i) = minimum_arg(x, i);
