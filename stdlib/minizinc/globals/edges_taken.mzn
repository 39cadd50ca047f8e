% Whether x leads from node 1 of a decision diagram along each edge.
function array[int] of var bool: edges_taken(array[int] of var int: x, array[int] of int: level,
                                             int: E, array[int] of int: from,
                                             array[int] of set of int: label,
                                             array[int] of int: to) :: promise_total =
  let {
    array[1..E] of var bool: taken;
    constraint forall (e in 1..E) (
      taken[e] <->
      x[level[from[e]]] in label[e] /\
      (from[e] = 1 \/ exists (before in 1..E where to[before] = from[e]) (taken[before]))
    );
  } in taken;
