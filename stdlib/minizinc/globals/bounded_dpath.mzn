% As dpath, where the weights w of the edges add up to K.
predicate bounded_dpath(array[int] of $$N: from, array[int] of $$N: to, array[int] of int: w,
                        var $$N: s, var $$N: t, array[$$N] of var bool: ns,
                        array[int] of var bool: es, var int: K) =
  dpath(from, to, s, t, ns, es) /\ K = sum (e in index_set(es)) (w[e] * bool2int(es[e]));

predicate bounded_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
                        array[int] of int: w, var int: s, var int: t, array[int] of var bool: ns,
                        array[int] of var bool: es, var int: K) =
  bounded_dpath(from, to, w, s, t, ns, es, K);
