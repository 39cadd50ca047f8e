predicate connected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                    array[$$E] of var bool: es) =
  length(ns) > 0 /\ reachable(length(ns), length(es), from, to, first_true(ns), ns, es);
