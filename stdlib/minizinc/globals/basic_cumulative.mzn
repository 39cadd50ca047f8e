% Use peaks when some task starts. Checking every such time propagates better, if they are few.
predicate basic_cumulative(array[int] of var int: s, array[int] of var int: d,
                           array[int] of var int: r, var int: b) =
  forall (i in index_set(s)) (d[i] >= 0 /\ r[i] >= 0) /\
  if ub_array(s) - lb_array(s) <= 2000 then
    forall (t in lb_array(s)..ub_array(s)) (use_at(t, s, d, r) <= b)
  else
    forall (j in index_set(s)) (use_at(s[j], s, d, r) <= b)
  endif;

function var int: use_at(var int: t, array[int] of var int: s, array[int] of var int: d,
                         array[int] of var int: r) =
  sum (i in index_set(s)) (r[i] * bool2int(s[i] <= t /\ t < s[i] + d[i]));
