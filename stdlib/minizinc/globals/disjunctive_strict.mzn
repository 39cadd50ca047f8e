% Tasks do not overlap, and one that takes no time does not lie within another.
predicate disjunctive_strict(array[$$T] of var int: s, array[$$T] of var int: d) =
  assert(index_set(s) = index_set(d), "disjunctive_strict: s and d must have one index set",
    forall (i in index_set(s)) (d[i] >= 0) /\
    forall (i, j in index_set(s) where i < j) (s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]));

predicate disjunctive_strict(array[$$T] of var opt int: s, array[$$T] of var int: d)
    :: standard_header("disjunctive_strict_opt.mzn") =
  assert(index_set(s) = index_set(d), "disjunctive_strict: s and d must have one index set",
    forall (i in index_set(s)) (d[i] >= 0) /\
    forall (i, j in index_set(s) where i < j) (
      absent(s[i]) \/ absent(s[j]) \/
      (s[i] default 0) + d[i] <= (s[j] default 0) \/ (s[j] default 0) + d[j] <= (s[i] default 0)
    ));
