% Translated from rooms.esra by calque. To run:
%   minizinc -a minizinc.mzn

% A partial function: a comparison is false where it has no value.

enum Talks = {opening, panel, closing};

% var Room : Talks [+> 0..1] 1..2; where Room has no value it is 0
array[Talks] of var 0..2: Room;
constraint forall (i in 1..2) (sum (t in Talks) (Room[t] = i) <= 1);

constraint Room[opening] = 1;

constraint Room[panel] != 2;

solve satisfy;

output [
  "Room = {", join(", ", ["(\(t), \(Room[t]))" | t in Talks where fix(Room[t]) != 0]), "}\n"
];
