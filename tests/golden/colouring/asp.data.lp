% Data for colouring.e by calque. To run:
%   clingo PROGRAM.lp asp.data.lp

n(3).
edge(1,2). edge(2,3).
