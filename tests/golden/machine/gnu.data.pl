% Data for machine.csp by calque. To run:
%   gprolog --init-goal "consult('PROGRAM.pl'),consult('gnu.data.pl'),(main->halt;halt(1))"

span_length(3).
span([3, 1, 2]).
% A domain with a hole silently loses the values above this, which suits this data only.
vector_max(127).
