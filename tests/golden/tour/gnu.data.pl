% Data for tour.esra by calque. To run:
%   gprolog --init-goal "consult('PROGRAM.pl'),consult('gnu.data.pl'),(main->halt;halt(1))"

towns([1, 2, 3, 4]).
towns_names(['Ash', 'Bay', 'Cove', 'Dale']).
fare([[0, 1, 5, 6], [1, 0, 7, 3], [2, 8, 0, 1], [9, 4, 1, 0]]).
% The names that the model writes in quotes.
quoted_names([]).
% A domain with a hole silently loses the values above this, which suits this data only.
vector_max(127).
