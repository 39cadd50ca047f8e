% Translated from ladder.mzn by calque. To run:
%   clingo asp.lp DATA.lp

% Rungs at different heights, none closer to the next than `gap`.

#defined n/1.

% the least distance
#defined gap/1.

{ height(I,H) : H = 0..5 } = 1 :- n(N), I = 1..N.

:- n(N), I = 1..N-1, height(I,H1), gap(Gap), height(I+1,H2), H1+Gap > H2.

% The top rung is at an odd height.
:- n(N), N < 1.
:- n(N), height(N,H), H\2 != 1.

#show height/2.
