% The least index of a maximum. Undefined if there is no element.
function var $$E: arg_max(array[$$E] of var int: x) =
  let { constraint length(x) > 0 } in first_maximum(x);

function var $$E: arg_max(array[$$E] of var bool: x) =
  arg_max(array1d(index_set(x), [bool2int(e) | e in x]));

% An absent element counts only if all are absent.
function var $$E: arg_max(array[$$E] of var opt int: x) =
  arg_max(array1d(index_set(x), [e default (lb_array(x) - 1) | e in x]));

function var $$E: arg_max(array[$$E] of var opt bool: x) =
  arg_max(array1d(index_set(x), [bool2int(e) | e in x]));

function var $$E: arg_max(array[$$E] of var float: x);
function var $$E: arg_max(array[$$E] of var opt float: x);

function var $$E: first_maximum(array[$$E] of var int: x) :: promise_total =
  if length(x) = 0 then 0
  else let { var index_set(x): at; constraint maximum_arg(x, at); } in at endif;
