% Data for colouring.e by calque. To run:
%   swipl --on-error=status -g main -t halt PROGRAM.pl swi.data.pl

:- encoding(utf8).

n(3).
edge([[0, 1, 0], [0, 0, 1], [0, 0, 0]]).
