% ns and es are a path between s and t, without regard to the direction of the edges.
predicate path(array[int] of $$N: from, array[int] of $$N: to, var $$N: s, var $$N: t,
               array[$$N] of var bool: ns, array[int] of var bool: es) =
  reachable(from, to, s, ns, es) /\ t in index_set(ns) /\
  forall (n in index_set(ns)) (
    sum (e in index_set(es) where from[e] = n) (bool2int(es[e])) +
    sum (e in index_set(es) where to[e] = n) (bool2int(es[e])) +
    bool2int(s = n) + bool2int(t = n) = 2 * bool2int(ns[n])
  );

predicate path(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: s,
               var int: t, array[int] of var bool: ns, array[int] of var bool: es) =
  path(from, to, s, t, ns, es);
