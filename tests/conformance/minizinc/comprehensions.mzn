array[1..3] of var 0..2: x;
var set of 1..3: high = {i | i in 1..3 where x[i] = 2};
constraint sum(i in 1..3 where x[i] > 0)(i) in 3..5;
constraint forall(i in high, j in 1..3 where j = i + 1)(x[j] < 2);
constraint exists(i, j in 1..3 where i < j, d = j - i)(x[j] - x[i] = d);
constraint max([x[i] | i in 1..3 where x[i] < 2]) = 1 \/ count(e in x)(e = 0) = 1;
solve satisfy;
