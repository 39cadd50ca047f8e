% Arc a leads from node arc[a, 1] to node arc[a, 2]. balance is what leaves less what enters.
predicate network_flow(array[int, int] of int: arc, array[int] of int: balance,
                       array[int] of var int: flow) =
  assert(index_set_1of2(arc) = index_set(flow), "network_flow: each arc must have a flow",
    forall (n in index_set(balance)) (
      sum (a in index_set(flow) where arc[a, 1] = n) (flow[a]) -
      sum (a in index_set(flow) where arc[a, 2] = n) (flow[a]) = balance[n]
    ));
