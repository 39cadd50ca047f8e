% Data for queens.esra by calque. To run:
%   clingo PROGRAM.lp asp.data.lp

n(4).
