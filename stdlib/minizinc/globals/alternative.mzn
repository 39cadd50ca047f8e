% The task (s0, d0) is the one optional task that occurs, and is absent if none does.
predicate alternative(var opt int: s0, var int: d0, array[int] of var opt int: s,
                      array[int] of var int: d) =
  sum (i in index_set(s)) (bool2int(occurs(s[i]))) <= 1 /\ span(s0, d0, s, d);
