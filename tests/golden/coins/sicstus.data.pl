/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for coins.esra by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

amount(11).
twos_max(5).
threes_max(3).
