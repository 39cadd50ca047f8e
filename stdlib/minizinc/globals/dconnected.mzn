% Some node reaches all others.
predicate dconnected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                     array[$$E] of var bool: es) =
  exists (r in index_set(ns)) (dreachable(from, to, r, ns, es));
