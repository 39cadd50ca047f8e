% Translated from acyclic.esra by calque. To run:
%   minizinc -a minizinc.mzn

% A closure in a negative position.

set of int: Nodes = 1..3;

% var Arc : Nodes [0..1 # 0..1] Nodes; where Arc has no value it is 0
array[Nodes] of var 0..3: Arc;
constraint forall (n in Nodes) (sum (n2 in Nodes) (Arc[n2] = n) <= 1);

% Arc_path tells whether one or more steps of Arc lead from one node to another.
array[0..card(Nodes), Nodes, Nodes] of var bool: Arc_path_via;
constraint forall (n, n2 in Nodes) (Arc_path_via[0, n, n2] <-> Arc[n] = n2);
constraint forall (n, n2, n3 in Nodes) (
  Arc_path_via[n, n2, n3]
  <-> Arc_path_via[n - 1, n2, n3] \/ (Arc_path_via[n - 1, n2, n] /\ Arc_path_via[n - 1, n, n3])
);
array[Nodes, Nodes] of var bool: Arc_path = array2d(Nodes, Nodes, [
  Arc_path_via[card(Nodes), n, n2]
  | n, n2 in Nodes
]);

constraint forall (n in Nodes) (not Arc_path[n, n]);

constraint Arc_path[1, 3];

solve satisfy;

output [
  "Arc = {", join(", ", ["(\(n), \(Arc[n]))" | n in Nodes where fix(Arc[n]) != 0]), "}\n"
];
