% Data for crates.csp by calque. To run:
%   swipl --on-error=status -g main -t halt PROGRAM.pl swi.data.pl

:- encoding(utf8).

width(3).
crates_length(2).
crates_width([2, 1]).
crates_depth([2, 2]).
crates_origin_max(2).
