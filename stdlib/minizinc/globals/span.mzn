% The task (s0, d0) lasts from the first start to the last end of the tasks that occur.
predicate span(var opt int: s0, var int: d0, array[$$E] of var opt int: s,
               array[$$E] of var int: d) =
  let { var int: first = s0 default 0 } in
  (absent(s0) -> d0 = 0 /\ forall (i in index_set(s)) (absent(s[i]))) /\
  forall (i in index_set(s)) (
    occurs(s[i]) -> first <= (s[i] default 0) /\ (s[i] default 0) + d[i] <= first + d0
  ) /\
  (occurs(s0) ->
    exists (i in index_set(s)) (s[i] = s0) /\
    exists (i in index_set(s)) (occurs(s[i]) /\ (s[i] default 0) + d[i] = first + d0));
