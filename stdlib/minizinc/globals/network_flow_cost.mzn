predicate network_flow_cost(array[int, int] of int: arc, array[int] of int: balance,
                            array[int] of int: weight, array[int] of var int: flow, var int: cost) =
  assert(index_set(weight) = index_set(flow), "network_flow_cost: each arc must have a weight",
    network_flow(arc, balance, flow) /\ cost = sum (a in index_set(flow)) (weight[a] * flow[a]));
