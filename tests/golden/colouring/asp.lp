% Translated from colouring.e by calque. To run:
%   clingo asp.lp DATA.lp

% A safe model needs no guard.

#defined n/1.
#defined edge/2.

{ colour(I,C) : C = 1..2 } = 1 :- n(N), I = 1..N.

:- edge(V,W), colour(V,C), colour(W,C).

#show colour/2.
