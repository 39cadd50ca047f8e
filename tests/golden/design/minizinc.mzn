% Translated from design.esra by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% A relation with multiplicities, over domains that the data lists.

enum Varieties;
array[Varieties] of string: Varieties_names;
enum Blocks;
array[Blocks] of string: Blocks_names;
0..infinity: r;
0..infinity: k;
0..infinity: lambda;

% var Design : Varieties [r # k] Blocks
array[Varieties, Blocks] of var bool: Design;
constraint forall (v in Varieties) (sum (b in Blocks) (Design[v, b]) = r);
constraint forall (b in Blocks) (sum (v in Varieties) (Design[v, b]) = k);
% Implied: both sides count the same pairs.
constraint r * card(Varieties) = k * card(Blocks);

constraint forall (v, w in Varieties where v < w) (
  sum (b in Blocks) (Design[v, b] /\ Design[w, b]) = lambda
);

solve satisfy;

output [
  "Design = {",
    join(", ", [
      "(" ++ Varieties_names[v] ++ ", " ++ Blocks_names[b] ++ ")"
      | v in Varieties, b in Blocks where fix(Design[v, b])
    ]), "}\n"
];
