% Data for queens.esra by calque. To run:
%   swipl --on-error=status -g main -t halt out.pl swi.data.pl

:- encoding(utf8).

n(4).
