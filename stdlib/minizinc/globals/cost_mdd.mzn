% As mdd, where the costs of the edges on the path add up to totalcost.
predicate cost_mdd(array[int] of var int: x, int: N, array[int] of int: level, int: E,
                   array[int] of int: from, array[int] of set of int: label,
                   array[int] of int: cost, array[int] of int: to, var int: totalcost) =
  let { array[int] of var bool: taken = edges_taken(x, level, E, from, label, to) } in
  exists (e in 1..E where to[e] = 0) (taken[e]) /\
  totalcost = sum (e in 1..E) (cost[e] * bool2int(taken[e]));
