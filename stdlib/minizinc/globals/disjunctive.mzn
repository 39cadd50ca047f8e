% Tasks do not overlap. One that takes no time may lie anywhere.
predicate disjunctive(array[$$T] of var int: s, array[$$T] of var int: d) =
  assert(index_set(s) = index_set(d), "disjunctive: s and d must have one index set",
    forall (i in index_set(s)) (d[i] >= 0) /\
    forall (i, j in index_set(s) where i < j) (
      d[i] = 0 \/ d[j] = 0 \/ s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]
    ));

predicate disjunctive(array[$$T] of var opt int: s, array[$$T] of var int: d)
    :: standard_header("disjunctive_opt.mzn") =
  assert(index_set(s) = index_set(d), "disjunctive: s and d must have one index set",
    forall (i in index_set(s)) (d[i] >= 0) /\
    forall (i, j in index_set(s) where i < j) (
      absent(s[i]) \/ absent(s[j]) \/ d[i] = 0 \/ d[j] = 0 \/
      (s[i] default 0) + d[i] <= (s[j] default 0) \/ (s[j] default 0) + d[j] <= (s[i] default 0)
    ));
