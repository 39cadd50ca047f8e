% Data for coins.esra by calque. To run:
%   clingo PROGRAM.lp asp.data.lp

amount(11).
twos_max(5).
threes_max(3).
