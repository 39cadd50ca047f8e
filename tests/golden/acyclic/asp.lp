% Translated from acyclic.esra by calque. To run:
%   clingo asp.lp

% A closure in a negative position.

nodes(1..3).

% var Arc : Nodes [0..1 # 0..1] Nodes
{ arc(N,A) : nodes(A) } <= 1 :- nodes(N).
:- nodes(N), #count { N2 : arc(N2,N) } > 1.

% Arc_path tells whether one or more steps of Arc lead from one node to another.
arc_path(N1,N2) :- arc(N1,N2).
arc_path(N1,N3) :- arc_path(N1,N2), arc(N2,N3).

:- arc_path(N,N).

:- not arc_path(1,3).

#show arc/2.
