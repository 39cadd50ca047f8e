% Take the most valuable items that fit within the capacity of each resource.
int: items;
int: resources;
set of int: Item = 1..items;
set of int: Resource = 1..resources;
array[Item] of int: worth;
array[Resource, Item] of int: use;
array[Resource] of int: capacity;

array[Item] of var 0..1: taken;

constraint forall (r in Resource) (sum (i in Item) (use[r, i] * taken[i]) <= capacity[r]);

solve :: int_search(taken, input_order, indomain_max)
  maximize sum (i in Item) (worth[i] * taken[i]);
