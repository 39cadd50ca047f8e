% Data for coins.esra by calque. To run:
%   swipl --on-error=status -g main -t halt PROGRAM.pl swi.data.pl

:- encoding(utf8).

amount(11).
twos_max(5).
threes_max(3).
