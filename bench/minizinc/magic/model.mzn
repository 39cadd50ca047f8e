% A magic square: the numbers 1 to n * n, with one sum in all rows, columns and both diagonals.
include "all_different.mzn";

int: n;
set of int: Line = 1..n;
% 0 where the cell is open.
array[Line, Line] of int: given;
int: total = n * (n * n + 1) div 2;

array[Line, Line] of var 1..n * n: square;

constraint forall (r, c in Line where given[r, c] > 0) (square[r, c] = given[r, c]);
constraint all_different(square);
constraint forall (r in Line) (sum (c in Line) (square[r, c]) = total);
constraint forall (c in Line) (sum (r in Line) (square[r, c]) = total);
constraint sum (i in Line) (square[i, i]) = total;
constraint sum (i in Line) (square[i, n + 1 - i]) = total;

solve :: int_search(array1d(square), input_order, indomain_min) satisfy;
