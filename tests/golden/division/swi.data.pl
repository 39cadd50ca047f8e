% Data for division.esra by calque. To run:
%   swipl --on-error=status -g main -t halt out.pl swi.data.pl

:- encoding(utf8).

total(-7).
