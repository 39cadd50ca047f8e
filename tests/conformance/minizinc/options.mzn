array[1..2] of opt int: given = [<>, 2];
var opt 1..2: a;
var opt 1..3: b;
var opt bool: p;
constraint sum([a, b]) + given[1] default 2 <= 5;
constraint a < b /\ (a ~+ b) default 9 != 4;
constraint occurs(p) <-> absent(a);
constraint p ~= (b = given[2]);
solve satisfy;
