/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for knapsack.esra by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

items([1, 2, 3, 4]).
items_names([tent, stove, rope, lamp]).
weight([5, 4, 3, 2]).
value([8, 7, 5, 1]).
capacity(8).
% The names that the model writes in quotes.
quoted_names([]).
