% Data for crates.csp by calque. To run:
%   gprolog --init-goal "consult('PROGRAM.pl'),consult('gnu.data.pl'),(main->halt;halt(1))"

width(3).
crates_length(2).
crates_width([2, 1]).
crates_depth([2, 2]).
crates_origin_max(2).
% A domain with a hole silently loses the values above this, which suits this data only.
vector_max(127).
