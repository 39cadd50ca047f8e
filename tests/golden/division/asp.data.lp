% Data for division.esra by calque. To run:
%   clingo PROGRAM.lp asp.data.lp

total(-7).
