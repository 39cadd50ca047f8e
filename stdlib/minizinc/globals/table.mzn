% x is one of the rows of t.
predicate table(array[$$E] of var int: x, array[int, $$E] of int: t) =
  assert(length(t) = 0 \/ index_set_2of2(t) = index_set(x),
    "table: the columns must have the index set of the variables", basic_table(x, t));

predicate table(array[$$E] of var bool: x, array[int, $$E] of bool: t) =
  assert(length(t) = 0 \/ index_set_2of2(t) = index_set(x),
    "table: the columns must have the index set of the variables",
    exists (row in index_set_1of2(t)) (forall (j in index_set(x)) (x[j] = t[row, j])));

% An absent value on either side matches any other.
predicate table(array[int] of var opt int: x, array[int, int] of opt int: t) =
  exists (row in index_set_1of2(t)) (forall (j in index_set(x)) (x[j] ~= t[row, j]));
