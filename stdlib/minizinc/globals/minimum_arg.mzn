% i is the least index of a minimum.
predicate minimum_arg(array[int] of var int: x, var int: i) =
  i in index_set(x) /\
  forall (j, k in index_set(x) where j != k) (
    i = j -> if k < j then x[k] > x[j] else x[k] >= x[j] endif
  );

predicate minimum_arg(array[int] of var bool: x, var int: i) =
  minimum_arg(array1d(index_set(x), [bool2int(e) | e in x]), i);

predicate minimum_arg(array[int] of var float: x, var int: i);
