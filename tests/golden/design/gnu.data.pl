% Data for design.esra by calque. To run:
%   gprolog --init-goal "consult('PROGRAM.pl'),consult('gnu.data.pl'),(main->halt;halt(1))"

varieties([1, 2, 3]).
varieties_names([rye, oat, spelt]).
blocks([1, 2, 3]).
blocks_names([10, 20, 40]).
r(2).
k(2).
lambda(1).
% The names that the model writes in quotes.
quoted_names([]).
% A domain with a hole silently loses the values above this, which suits this data only.
vector_max(127).
