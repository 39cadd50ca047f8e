% x[i] follows i on one tour, or is i if the tour leaves i out.
predicate subcircuit(array[$$E] of var $$E: x) =
  if length(x) = 0 then true else single_tour(x) endif;

% The walk from the first index on the tour returns only after as many steps as the tour has stops.
predicate single_tour(array[int] of var int: x) =
  let {
    array[int] of var int: stop = walk(x, first_toured(x));
    var int: toured = sum (i in index_set(x)) (bool2int(x[i] != i));
  } in
  forall (i in index_set(x)) (x[i] in index_set(x)) /\
  all_different(x) /\
  forall (k in 2..length(x)) (stop[k] = stop[1] -> toured < k);

function var int: first_toured(array[int] of var int: x) =
  first_true(array1d(index_set(x), [x[i] != i | i in index_set(x)]));
