% The search annotations of Chuffed, read as those of gecode.mzn are.

annotation random_order = input_order;
annotation smallest_largest = smallest;
annotation largest_smallest = largest;
annotation priority_search(
  array[int] of var int: x, array[int] of ann: steps, ann: select, ann: explore) =
  seq_search(steps);
