% The least index of a minimum.
function var $$E: arg_min(array[$$E] of var int: x) =
  assert(length(x) > 0, "arg_min: the array is empty", first_minimum(x));

function var $$E: arg_min(array[$$E] of var bool: x) =
  arg_min(array1d(index_set(x), [bool2int(e) | e in x]));

function var $$E: first_minimum(array[$$E] of var int: x) :: promise_total =
  let { var index_set(x): at; constraint minimum_arg(x, at); } in at;

function var $$E: arg_min(array[$$E] of var float: x);
function var $$E: arg_min(array[$$E] of var opt int: x);
function var $$E: arg_min(array[$$E] of var opt bool: x);
function var $$E: arg_min(array[$$E] of var opt float: x);
