% Data for queens.esra by calque. To run:
%   swipl --on-error=status -g main -t halt PROGRAM.pl swi.data.pl

:- encoding(utf8).

n(4).
