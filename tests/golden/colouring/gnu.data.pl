% Data for colouring.e by calque. To run:
%   gprolog --init-goal "consult('PROGRAM.pl'),consult('gnu.data.pl'),(main->halt;halt(1))"

n(3).
edge([[0, 1, 0], [0, 0, 1], [0, 0, 0]]).
% A domain with a hole silently loses the values above this, which suits this data only.
vector_max(127).
