% Translated from crates.csp by calque. To run:
%   minizinc -a minizinc.mzn DATA.dzn

% Crates on a tray.

include "diffn.mzn";

int: width;
0..infinity: crates_length;
array[0..crates_length - 1] of int: crates_width;
array[0..crates_length - 1] of int: crates_depth;
array[0..crates_length - 1, 0..1] of var 0..infinity: crates_origin;

constraint forall (c in 0..crates_length - 1, d in 0..1) (
  crates_origin[c, d] + [crates_width[c], crates_depth[c]][d + 1] <= [width, 2][d + 1]
);

constraint rectangles_apart(
  [crates_origin[box, 0] | box in 0..crates_length - 1],
  [crates_origin[box, 1] | box in 0..crates_length - 1],
  [crates_width[box] | box in 0..crates_length - 1],
  [crates_depth[box] | box in 0..crates_length - 1]
);

solve :: int_search(array1d(crates_origin), input_order, indomain_split) satisfy;

output [
  "crates = [",
    join(", ", [
      "(origin: [" ++ join(", ", [show(crates_origin[c, i]) | i in 0..1]) ++ "], size: [" ++
      join(", ", [show([crates_width[c], crates_depth[c]][i + 1]) | i in 0..1]) ++ "])"
      | c in 0..crates_length - 1
    ]), "]\n"
];

% Solvers differ on rectangles without an area, so diffn never gets one.
predicate rectangles_apart(array[int] of var int: x, array[int] of var int: y,
                           array[int] of var int: dx, array[int] of var int: dy) =
  if length(x) > 1 /\ forall (v in x ++ y ++ dx ++ dy) (has_bounds(v))
     /\ forall (size in dx ++ dy) (has_bounds(size) -> lb(size) > 0) then
    diffn(x, y, dx, dy)
  else
    forall (i, j in index_set(x) where i < j) (
      x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/ y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i]
    )
  endif;
