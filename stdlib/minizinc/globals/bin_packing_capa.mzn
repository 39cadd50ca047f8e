predicate bin_packing_capa(array[int] of int: c, array[int] of var int: bin, array[int] of int: w) =
  assert(index_set(bin) = index_set(w), "bin_packing_capa: bin and w must have one index set",
    forall (i in index_set(bin)) (bin[i] in index_set(c)) /\
    forall (b in index_set(c)) (sum (i in index_set(bin)) (w[i] * bool2int(bin[i] = b)) <= c[b]));
