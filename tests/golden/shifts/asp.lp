% Translated from shifts.esra by calque. To run:
%   clingo asp.lp

% A function from pairs to names, with counts.

nurses(1..2).
nurses_name(1,ann). nurses_name(2,bo).
days(1..2).
shifts(1..2).
shifts_name(1,early). shifts_name(2,late).

% var Shift : (Nurses # Days) -> Shifts
{ shift(N,D,S) : shifts(S) } = 1 :- nurses(N), days(D).

% Each shift is staffed.
:- days(D), shifts(S), #count { N : shift(N,D,S) } != 1.

% Ann works late on some day.
:- not shift(1,_,2).

#show.
#show shift(NName,D,SName) : shift(N,D,S), nurses_name(N,NName), shifts_name(S,SName).
