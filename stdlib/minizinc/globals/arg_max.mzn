% The least index of a maximum.
function var $$E: arg_max(array[$$E] of var int: x) =
  assert(length(x) > 0, "arg_max: the array is empty", first_maximum(x));

function var $$E: arg_max(array[$$E] of var bool: x) =
  arg_max(array1d(index_set(x), [bool2int(e) | e in x]));

function var $$E: first_maximum(array[$$E] of var int: x) :: promise_total =
  let { var index_set(x): at; constraint maximum_arg(x, at); } in at;

function var $$E: arg_max(array[$$E] of var float: x);
function var $$E: arg_max(array[$$E] of var opt int: x);
function var $$E: arg_max(array[$$E] of var opt bool: x);
function var $$E: arg_max(array[$$E] of var opt float: x);
