% A directed tree from r to all nodes whose edges weigh K.
predicate d_weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                   array[int] of int: w, var int: r, array[int] of var bool: es,
                                   var int: K) =
  dsteiner(N, E, from, to, w, r, [true | n in 1..N], es, K);
