include "reflection-part.model";
array[2..3] of var {1, 4, 5}: x;
var set of 2..3: s;
var lb_array(x)..ub(x[2]): y;
annotation plan;
plan = seq_search([int_search(x, smallest, indomain_max), set_search([s], input_order, indomain_min)]);
constraint assert(dom(x[2]) = {1, 4, 5} /\ ub(s) = index_set(x), "unexpected bounds");
constraint :: "spread" y = spread(x) /\ forall(i in s)(x[i] = lb(x[i]));
solve :: plan satisfy;
