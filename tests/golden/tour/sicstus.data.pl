/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for tour.esra by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

towns([1, 2, 3, 4]).
towns_names(['Ash', 'Bay', 'Cove', 'Dale']).
fare([[0, 1, 5, 6], [1, 0, 7, 3], [2, 8, 0, 1], [9, 4, 1, 0]]).
% The names that the model writes in quotes.
quoted_names([]).
