/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for colouring.e by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

n(3).
edge([[0, 1, 0], [0, 0, 1], [0, 0, 0]]).
