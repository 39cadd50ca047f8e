% Sets.

function set of $$E: '..'($$E: low, $$E: high);
function set of float: '..'(float: low, float: high);
function set of bool: '..'(bool: low, bool: high) = {b | b in {false, true} where low <= b /\ b <= high};
function var set of $$E: '..'(var $$E: low, var $$E: high) =
  {e | e in lb(low)..ub(high) where low <= e /\ e <= high};
function var bool: 'in'(var $T: e, var set of $T: s);
function var bool: 'in'(var opt $T: e, var set of $T: s) = occurs(e) /\ value_of(e) in s;
function var bool: 'in'(any $T: e, array[$U] of any $T: x) = exists (each in x) (each = e);
function var bool: 'subset'(var set of $T: a, var set of $T: b) = forall (e in a) (e in b);
function var bool: 'superset'(var set of $T: a, var set of $T: b) = b subset a;
function var set of $T: 'union'(var set of $T: a, var set of $T: b);
function var set of $T: 'intersect'(var set of $T: a, var set of $T: b) = {e | e in a where e in b};
function var set of $T: 'diff'(var set of $T: a, var set of $T: b) = {e | e in a where not (e in b)};
function var set of $T: 'symdiff'(var set of $T: a, var set of $T: b) = (a diff b) union (b diff a);
function var int: card(var set of $T: s);
function var set of $T: array_union(array[$U] of var set of $T: x) = {e | s in x, e in s};
function var set of $T: array_intersect(array[$U] of var set of $T: x) =
  {e | e in array_union(x) where forall (s in x) (e in s)};
function array[int] of int: set_to_ranges(set of int: s) =
  [e | e in s, side in [-1, 1] where not (e + side in s)];
