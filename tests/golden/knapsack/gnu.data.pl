% Data for knapsack.esra by calque. To run:
%   gprolog --init-goal "consult('PROGRAM.pl'),consult('gnu.data.pl'),(main->halt;halt(1))"

items([1, 2, 3, 4]).
items_names([tent, stove, rope, lamp]).
weight([5, 4, 3, 2]).
value([8, 7, 5, 1]).
capacity(8).
% The names that the model writes in quotes.
quoted_names([]).
% A domain with a hole silently loses the values above this, which suits this data only.
vector_max(127).
