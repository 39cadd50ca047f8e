% Data for ladder.mzn by calque. To run:
%   clingo PROGRAM.lp asp.data.lp

n(3).
gap(2).
