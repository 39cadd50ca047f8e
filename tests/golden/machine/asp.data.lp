% Data for machine.csp by calque. To run:
%   clingo --quiet=1 PROGRAM.lp asp.data.lp

span_length(3).
span(0,3). span(1,1). span(2,2).
