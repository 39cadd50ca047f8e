% What MiniZinc 1 had and MiniZinc 2 lacks. Each body takes the place of its call, so a translation
% has today's spelling.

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
