/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for ladder.mzn by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

n(3).
gap(2).
