% A box without a volume may lie anywhere.
predicate diffn_nonstrict_k(array[int, int] of var int: box_posn,
                            array[int, int] of var int: box_size) =
  forall (i, j in index_set_1of2(box_posn) where i < j) (
    exists (k in index_set_2of2(box_posn)) (
      box_size[i, k] = 0 \/ box_size[j, k] = 0 \/
      box_posn[i, k] + box_size[i, k] <= box_posn[j, k] \/
      box_posn[j, k] + box_size[j, k] <= box_posn[i, k]
    )
  );
