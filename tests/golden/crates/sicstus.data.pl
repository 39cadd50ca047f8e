/* -*- Mode:Prolog; coding:utf-8; -*- */
% Data for crates.csp by calque. To run:
%   sicstus -l PROGRAM.pl --goal "consult('sicstus.data.pl'),main,halt."

width(3).
crates_length(2).
crates_width([2, 1]).
crates_depth([2, 2]).
crates_origin_max(2).
