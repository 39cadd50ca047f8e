% Translated from queens.esra by calque. To run:
%   clingo asp.lp DATA.lp

% No queen attacks another.

#defined n/1.

rows(1..N) :- n(N).
columns(1..N) :- n(N).

% An injection becomes all-different.
% var Queen : Rows [-> 1] Columns
{ queen(R,C) : columns(C) } = 1 :- rows(R).
:- columns(V), #count { R : queen(R,V) } != 1.

queen_plus(A,C+A) :- queen(A,C).
queen_minus(A,C-A) :- queen(A,C).
:- queen_plus(_,V), #count { A : queen_plus(A,V) } > 1.
:- queen_minus(_,V), #count { A : queen_minus(A,V) } > 1.

#show queen/2.
