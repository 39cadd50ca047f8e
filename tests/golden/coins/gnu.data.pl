% Data for coins.esra by calque. To run:
%   gprolog --init-goal "consult('PROGRAM.pl'),consult('gnu.data.pl'),(main->halt;halt(1))"

amount(11).
twos_max(5).
threes_max(3).
% A domain with a hole silently loses the values above this, which suits this data only.
vector_max(127).
