predicate lex_lesseq(array[int] of var bool: x, array[int] of var bool: y) =
  basic_lex([bool2int(e) | e in x], [bool2int(e) | e in y], true);

predicate lex_lesseq(array[int] of var int: x, array[int] of var int: y) =
  basic_lex(array1d(x), array1d(y), true);

predicate lex_lesseq(array[int] of var set of int: x, array[int] of var set of int: y) =
  let {
    array[int] of var set of int: a = array1d(x);
    array[int] of var set of int: b = array1d(y);
    int: n = min(length(x), length(y));
  } in
  exists (i in 1..n) (a[i] < b[i] /\ forall (j in 1..i - 1) (a[j] = b[j])) \/
  (length(x) <= length(y) /\ forall (i in 1..n) (a[i] = b[i]));

predicate lex_lesseq(array[int] of var float: x, array[int] of var float: y);
