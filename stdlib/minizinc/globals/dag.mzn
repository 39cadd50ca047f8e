% A cycle has paths of any length. As in MiniZinc 2.6, an edge in es needs only its end in ns.
predicate dag(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
              array[$$E] of var bool: es) =
  let { array[int] of var int: depth = depths(from, to, es, index_set(ns)) } in
  forall (e in index_set(es)) (es[e] -> ns[to[e]]) /\
  forall (n in index_set(ns)) (depth[n] < length(ns));

% The most edges in es on a path to each of the nodes, but no more than their number.
function array[int] of var int: depths(array[int] of int: from, array[int] of int: to,
                                       array[int] of var bool: es,
                                       set of int: nodes) :: promise_total =
  let {
    array[nodes] of var 0..card(nodes): depth;
    constraint forall (e in index_set(es)) (
      es[e] -> depth[from[e]] < depth[to[e]] \/ depth[to[e]] = card(nodes)
    );
    constraint forall (n in nodes) (
      depth[n] = 0 \/
      exists (e in index_set(es) where to[e] = n) (es[e] /\ depth[n] <= depth[from[e]] + 1)
    );
  } in depth;
