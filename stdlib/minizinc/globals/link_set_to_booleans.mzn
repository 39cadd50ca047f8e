predicate link_set_to_booleans(var set of $$E: s, array[$$E] of var bool: b) =
  s subset index_set(b) /\ forall (i in index_set(b)) (b[i] <-> i in s);
