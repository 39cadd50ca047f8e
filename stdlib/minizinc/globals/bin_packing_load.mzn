predicate bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                           array[int] of int: w) =
  assert(index_set(bin) = index_set(w), "bin_packing_load: bin and w must have one index set",
    forall (i in index_set(bin)) (bin[i] in index_set(load)) /\
    forall (b in index_set(load)) (
      load[b] = sum (i in index_set(bin)) (w[i] * bool2int(bin[i] = b))
    ) /\
    sum(load) = sum(w));

function array[int] of var int: bin_packing_load(array[int] of var int: bin, array[int] of int: w) =
  let { set of int: bins = lb_array(bin)..ub_array(bin) } in
  array1d(bins, [sum (i in index_set(bin)) (w[i] * bool2int(bin[i] = b)) | b in bins]);
