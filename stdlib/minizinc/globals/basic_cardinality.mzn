predicate basic_cardinality(array[int] of var int: x, array[int] of int: cover,
                            array[int] of var int: counts) =
  forall (i in index_set(cover)) (counts[i] = count(x, cover[i])) /\ sum(counts) <= length(x);
