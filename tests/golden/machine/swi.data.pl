% Data for machine.csp by calque. To run:
%   swipl --on-error=status -g main -t halt PROGRAM.pl swi.data.pl

:- encoding(utf8).

span_length(3).
span([3, 1, 2]).
