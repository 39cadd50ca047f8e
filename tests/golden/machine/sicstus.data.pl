/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for machine.csp by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

span_length(3).
span([3, 1, 2]).
