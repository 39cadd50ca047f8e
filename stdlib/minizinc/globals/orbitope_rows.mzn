% As in MiniZinc 2.6, a single column is free.
predicate orbitope_rows(array[int, int] of var int: a, int: kind) =
  forall (i in index_set_1of2(a) where kind in 1..2 /\ card(index_set_2of2(a)) > 1) (
    sum (j in index_set_2of2(a)) (a[i, j]) in 2 - kind..1
  );
