% x labels a path from node 1 to node 0. Edge e leads from[e] to[e] by the values in label[e].
predicate mdd(array[int] of var int: x, int: N, array[int] of int: level, int: E,
              array[int] of int: from, array[int] of set of int: label, array[int] of int: to) =
  mdd_nondet(x, N, level, E, from, label, to);
