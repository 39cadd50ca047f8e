% Tasks with starts s and durations d use r of a resource, of which there is b at any time.
predicate cumulative(array[int] of var int: s, array[int] of var int: d, array[int] of var int: r,
                     var int: b) =
  assert(index_set(s) = index_set(d) /\ index_set(s) = index_set(r),
    "cumulative: s, d and r must have one index set",
    if length(s) = 0 then true else basic_cumulative(s, d, r, b) endif);

predicate cumulative(array[int] of var opt int: s, array[int] of var int: d,
                     array[int] of var int: r, var int: b)
    :: standard_header("cumulative_opt.mzn") =
  assert(index_set(s) = index_set(d) /\ index_set(s) = index_set(r),
    "cumulative: s, d and r must have one index set",
    cumulative([s[i] default 0 | i in index_set(s)], [d[i] | i in index_set(s)],
               [r[i] * bool2int(occurs(s[i])) | i in index_set(s)], b));
