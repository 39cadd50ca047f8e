% The edges in es lead from r to all nodes in ns, without regard to their direction.
predicate reachable(array[int] of $$N: from, array[int] of $$N: to, var $$N: r,
                    array[$$N] of var bool: ns, array[int] of var bool: es) =
  let { array[int] of var int: distance = distances(from, to, es, index_set(ns), r, true) } in
  subgraph(from, to, ns, es) /\ r in index_set(ns) /\
  forall (n in index_set(ns)) ((r = n -> ns[n]) /\ (ns[n] -> distance[n] < length(ns)));

predicate reachable(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: r,
                    array[int] of var bool: ns, array[int] of var bool: es) =
  reachable(from, to, r, ns, es);
