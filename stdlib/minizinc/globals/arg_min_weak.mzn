% As arg_min, but absent if no element occurs.
function var opt $$E: arg_min_weak(array[$$E] of var opt int: x) =
  if exists (e in x) (occurs(e)) then arg_min(x) else <> endif;

function var opt $$E: arg_min_weak(array[$$E] of var opt bool: x) =
  if exists (e in x) (occurs(e)) then arg_min(x) else <> endif;

function var opt $$E: arg_min_weak(array[$$E] of var opt float: x);
