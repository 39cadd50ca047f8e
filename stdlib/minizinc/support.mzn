% Functions that are added to a model which has redefined an operator for an extended type. Each
% folds an array, or its first n elements, from the left, with the operator as the model means it.

function var $T: forall_of_all(array[int] of var $T: x) = forall_of_first(x, length(x));
function var $T: forall_of_first(array[int] of var $T: x, int: n) =
  if n = 0 then true elseif n = 1 then x[1] else forall_of_first(x, n - 1) /\ x[n] endif;
function var $T: exists_of_all(array[int] of var $T: x) = exists_of_first(x, length(x));
function var $T: exists_of_first(array[int] of var $T: x, int: n) =
  if n = 0 then false elseif n = 1 then x[1] else exists_of_first(x, n - 1) \/ x[n] endif;
function var $T: sum_of_all(array[int] of var $T: x) = sum_of_first(x, length(x));
function var $T: sum_of_first(array[int] of var $T: x, int: n) =
  if n = 0 then 0 elseif n = 1 then x[1] else sum_of_first(x, n - 1) + x[n] endif;
function var $T: product_of_all(array[int] of var $T: x) = product_of_first(x, length(x));
function var $T: product_of_first(array[int] of var $T: x, int: n) =
  if n = 0 then 1 elseif n = 1 then x[1] else product_of_first(x, n - 1) * x[n] endif;
