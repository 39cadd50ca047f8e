/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for design.esra by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

varieties([1, 2, 3]).
varieties_names([rye, oat, spelt]).
blocks([1, 2, 3]).
blocks_names([10, 20, 40]).
r(2).
k(2).
lambda(1).
% The names that the model writes in quotes.
quoted_names([]).
