predicate disjoint(var set of $$E: s1, var set of $$E: s2) = forall (e in s1) (not (e in s2));
