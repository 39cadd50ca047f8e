% As arg_max, but absent if no element occurs.
function var opt $$E: arg_max_weak(array[$$E] of var opt int: x) =
  if exists (e in x) (occurs(e)) then arg_max(x) else <> endif;

function var opt $$E: arg_max_weak(array[$$E] of var opt bool: x) =
  if exists (e in x) (occurs(e)) then arg_max(x) else <> endif;

function var opt $$E: arg_max_weak(array[$$E] of var opt float: x);
