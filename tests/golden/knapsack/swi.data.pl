% Data for knapsack.esra by calque. To run:
%   swipl --on-error=status -g main -t halt PROGRAM.pl swi.data.pl

:- encoding(utf8).

items([1, 2, 3, 4]).
items_names([tent, stove, rope, lamp]).
weight([5, 4, 3, 2]).
value([8, 7, 5, 1]).
capacity(8).
% The names that the model writes in quotes.
quoted_names([]).
