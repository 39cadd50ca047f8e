% Translated from tour.esra by calque. To run:
%   clingo --quiet=1 asp.lp DATA.lp

% The closure of a function, and a table with a variable index.

#defined towns/1.
#defined towns_name/2.

% cst Fare : (Towns # Towns) -> nat
#defined fare/3.

% var Next : Towns [-> 1] Towns
{ next(T,N) : towns(N) } = 1 :- towns(T).
:- towns(V), #count { T : next(T,V) } != 1.

% Next_path tells whether one or more steps of Next lead from one node to another.
next_path(T1,T2) :- next(T1,T2).
next_path(T1,T3) :- next_path(T1,T2), next(T2,T3).

:- towns(A), towns(B), not next_path(A,B).

#minimize { F,T : next(T,N), fare(T,N,F); 0@0 }.

#show.
#show next(TName,NName) : next(T,N), towns_name(T,TName), towns_name(N,NName).
