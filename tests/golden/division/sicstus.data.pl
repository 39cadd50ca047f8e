/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for division.esra by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

total(-7).
