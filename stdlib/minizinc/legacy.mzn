% What MiniZinc 2.6 lacks and other versions have. Each body takes the place of its call, so a
% translation has the spelling of 2.6.

% ---- MiniZinc 1

function string: show_cond(var bool: b, any $T: yes, any $T: no) =
  if fix(b) then as_text(yes) else as_text(no) endif;
function string: as_text(string: text) = text;
function string: as_text(any $T: value) = show(value);
predicate global_cardinality_old(array[int] of var int: x, array[int] of var int: counts) =
  forall (i in index_set(counts)) (count(x, i, counts[i]));
function set of int: dom(array[$U] of var int: x) = dom_array(x);

annotation is_output = add_to_output;
annotation credit(int: amount, ann: afterwards) = complete;
annotation bbs(int: backtracks) = complete;
annotation lds(int: discrepancies) = complete;

% ---- Later versions

function var int: enum2int(var int: e) = e;
function var opt int: enum2int(var opt int: e) = e;
function var set of int: enum2int(var set of int: s) = s;
function array[$U] of var int: enum2int(array[$U] of var int: x) = x;
function array[$U] of var opt int: enum2int(array[$U] of var opt int: x) = x;
function array[$U] of var set of int: enum2int(array[$U] of var set of int: x) = x;
function array[int] of any $T: index2int(array[int] of any $T: x) = x;
function array[int, int] of any $T: index2int(array[int, int] of any $T: x) = x;
function array[int, int, int] of any $T: index2int(array[int, int, int] of any $T: x) = x;
test debug_mode() = false;
