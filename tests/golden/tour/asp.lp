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

% The nodes to which Next leads from the first.
next_reaches(T) :- next(1,T).
next_reaches(T2) :- next(T1,T2), next_reaches(T1).

:- towns(T), not next_reaches(T).

#minimize { F,T : next(T,N), fare(T,N,F); 0@0 }.

#show.
#show next(TName,NName) : next(T,N), towns_name(T,TName), towns_name(N,NName).
