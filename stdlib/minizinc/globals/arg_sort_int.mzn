predicate arg_sort_int(array[$$E] of var int: x, array[int] of var $$E: p) = arg_sort(x, p);
