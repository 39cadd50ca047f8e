% A tree on all nodes whose edges weigh K.
predicate weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                 array[int] of int: w, array[int] of var bool: es, var int: K) =
  tree(from, to, 1, [true | n in 1..N], es) /\ K = sum (e in 1..E) (w[e] * bool2int(es[e]));
