% ns and es are a path from s to t.
predicate dpath(array[int] of $$N: from, array[int] of $$N: to, var $$N: s, var $$N: t,
                array[$$N] of var bool: ns, array[int] of var bool: es) =
  dreachable(from, to, s, ns, es) /\ t in index_set(ns) /\
  forall (n in index_set(ns)) (
    sum (e in index_set(es) where to[e] = n) (bool2int(es[e])) + bool2int(s = n) =
      bool2int(ns[n]) /\
    sum (e in index_set(es) where from[e] = n) (bool2int(es[e])) + bool2int(t = n) =
      bool2int(ns[n])
  );

predicate dpath(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: s,
                var int: t, array[int] of var bool: ns, array[int] of var bool: es) =
  dpath(from, to, s, t, ns, es);
