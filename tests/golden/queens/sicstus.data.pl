/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for queens.esra by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

n(4).
