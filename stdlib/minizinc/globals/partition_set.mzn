predicate partition_set(array[int] of var set of $$E: S, set of $$E: universe) =
  forall (s in S) (s subset universe) /\
  forall (e in universe) (sum (s in S) (bool2int(e in s)) = 1);
