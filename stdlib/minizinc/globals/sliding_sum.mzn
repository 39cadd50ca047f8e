% Any seq consecutive elements add up to a value from low to up.
predicate sliding_sum(int: low, int: up, int: seq, array[int] of var int: vs) =
  forall (i in index_set(vs) where i + seq - 1 in index_set(vs)) (
    sum (j in i..i + seq - 1) (vs[j]) in low..up
  );
