% x comes before y, or may also equal it. Both are indexed from 1.
predicate basic_lex(array[int] of var int: x, array[int] of var int: y, bool: may_equal) =
  let { int: n = min(length(x), length(y)) } in
  forall (i in 1..n) (x[i] <= y[i] \/ exists (j in 1..i - 1) (x[j] < y[j])) /\
  if length(x) < length(y) + bool2int(may_equal) then true
  else exists (i in 1..n) (x[i] < y[i]) endif;
