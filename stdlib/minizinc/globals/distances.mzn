% The least number of edges in es from root to each of the nodes; their number if there is no way.
function array[int] of var int: distances(array[int] of int: from, array[int] of int: to,
                                          array[int] of var bool: es, set of int: nodes,
                                          var int: root, bool: both_ways) :: promise_total =
  let {
    array[nodes] of var 0..card(nodes): distance;
    constraint forall (e in index_set(es)) (
      es[e] ->
      distance[to[e]] <= distance[from[e]] + 1 /\
      (both_ways -> distance[from[e]] <= distance[to[e]] + 1)
    );
    constraint forall (n in nodes) (
      (distance[n] = 0 <-> root = n) /\
      (distance[n] = 0 \/ distance[n] = card(nodes) \/
       exists (e in index_set(es) where to[e] = n) (es[e] /\ distance[from[e]] < distance[n]) \/
       exists (e in index_set(es) where both_ways /\ from[e] = n) (
         es[e] /\ distance[to[e]] < distance[n]
       ))
    );
  } in distance;
