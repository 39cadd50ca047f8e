% The edges in es lead from r to each node in ns in one way, without regard to their direction.
predicate tree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: r,
               array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  reachable(from, to, r, ns, es) /\
  sum (e in es) (bool2int(e)) = sum (n in ns) (bool2int(n)) - 1;

predicate tree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: r,
               array[int] of var bool: ns, array[int] of var bool: es) =
  tree(from, to, r, ns, es);
