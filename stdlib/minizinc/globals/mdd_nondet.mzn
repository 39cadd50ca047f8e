predicate mdd_nondet(array[int] of var int: x, int: N, array[int] of int: level, int: E,
                     array[int] of int: from, array[int] of set of int: label,
                     array[int] of int: to) =
  let { array[int] of var bool: taken = edges_taken(x, level, E, from, label, to) } in
  exists (e in 1..E where to[e] = 0) (taken[e]);
