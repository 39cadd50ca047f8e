% The edges in es lead from r to each node in ns in one way, in their direction.
predicate dtree(array[$$E] of $$N: from, array[$$E] of $$N: to, var $$N: r,
                array[$$N] of var bool: ns, array[$$E] of var bool: es) =
  dreachable(from, to, r, ns, es) /\
  sum (e in es) (bool2int(e)) = sum (n in ns) (bool2int(n)) - 1;

predicate dtree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: r,
                array[int] of var bool: ns, array[int] of var bool: es) =
  dtree(from, to, r, ns, es);
