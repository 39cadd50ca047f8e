predicate bin_packing(int: c, array[int] of var int: bin, array[int] of int: w) =
  assert(index_set(bin) = index_set(w), "bin_packing: bin and w must have one index set",
    forall (b in dom_array(bin)) (sum (i in index_set(bin)) (w[i] * bool2int(bin[i] = b)) <= c));
