% Edge e leads from[e] to[e]. The edges in es join only nodes in ns.
predicate subgraph(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                   array[$$E] of var bool: es) =
  assert(index_set(from) = index_set(es) /\ index_set(to) = index_set(es) /\
         forall (e in index_set(es)) (from[e] in index_set(ns) /\ to[e] in index_set(ns)),
    "each edge of a graph must have a Boolean, and lead from a node to a node",
    forall (e in index_set(es)) (es[e] -> ns[from[e]] /\ ns[to[e]]));

predicate subgraph(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of var bool: ns, array[int] of var bool: es) =
  subgraph(from, to, ns, es);
