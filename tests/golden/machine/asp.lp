% Translated from machine.csp by calque. To run:
%   clingo --quiet=1 asp.lp DATA.lp

% Jobs on one machine, with the least sum of starting times.

#defined span_length/1.
#defined span/2.

{ start(T,S) : S = 0..9 } = 1 :- span_length(SpanLength), T = 0..SpanLength-1.

% Orders each pair.
% The search tree, as a constraint.
:- start(J,S1), I = 0..J-1, start(I,S2), span(I,S3), S2+S3 > S1, span(J,S4), S1+S4 > S2.

#minimize { S2,S : start(S,S2); 0@0 }.

#show start/2.
