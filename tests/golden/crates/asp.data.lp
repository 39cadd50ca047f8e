% Data for crates.csp by calque. To run:
%   clingo PROGRAM.lp asp.data.lp

width(3).
crates_length(2).
crates_width(0,2). crates_width(1,1).
crates_depth(0,2). crates_depth(1,2).
crates_origin_max(2).
