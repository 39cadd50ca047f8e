% What the other built-ins are written with. A model does not see these, so it may use their names.

% Undefined if a is absent.
function var $T: value_of(var opt $T: a);

predicate any_absent(array[$U] of var opt $T: x) = exists (e in x) (absent(e));

% Sets compare as the ascending lists of their members. Take the least e that only one of them has:
% the other comes first exactly if it ends before e.
predicate set_precedes(var set of $T: a, var set of $T: b) =
  exists (e in ub(a) union ub(b)) (
    forall (d in ub(a) union ub(b) where d < e) (d in a <-> d in b) /\
    ((e in a /\ not (e in b) /\ exists (d in b) (d > e)) \/
     (e in b /\ forall (d in a) (d < e))));

predicate list_precedes(array[int] of var $T: a, array[int] of var $T: b) =
  exists (i in 1..min(length(a) + 1, length(b))) (
    forall (j in 1..i - 1) (a[j] = b[j]) /\ if i <= length(a) then a[i] < b[i] endif);

% By halves, which keeps the recursion shallow.
function var $T: product_between(array[int] of var $T: x, int: low, int: high) =
  if low > high then 1
  elseif low = high then x[low]
  else product_between(x, low, (low + high) div 2) * product_between(x, (low + high) div 2 + 1, high)
  endif;

% The places of the elements, after one more dimension in which they have these indices.
function array[int] of int: refined(array[int] of int: places, array[int] of int: indices) =
  [places[k] * card(span_of(indices)) + indices[k] | k in index_set(places)];

function set of $$E: span_of(array[int] of $$E: indices) =
  if length(indices) = 0 then {} else min(indices)..max(indices) endif;

function array[int] of any $T: placed(array[int] of any $T: x, array[int] of int: places) =
  assert(card(array2set(places)) = length(x) /\ card(span_of(places)) = length(x),
    "the indices of an array must fill a range, each once", sort_by(x, places));

function set of $T: possible_members(var set of $T: s);

function array[int] of string: headings_of(set of $$E: indices) =
  if card(indices) = 0 then [] elseif show(min(indices)) = "1" then []
  else [show(i) | i in indices] endif;

function var $T: weighted_sum(array[int] of $T: w, array[int] of var $T: x) =
  sum (i in 1..length(x)) (array1d(w)[i] * array1d(x)[i]);
