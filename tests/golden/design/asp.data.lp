% Data for design.esra by calque. To run:
%   clingo PROGRAM.lp asp.data.lp

varieties(1..3).
varieties_name(1,rye). varieties_name(2,oat). varieties_name(3,spelt).
blocks(1..3).
blocks_name(1,10). blocks_name(2,20). blocks_name(3,40).
r(2).
k(2).
lambda(1).
