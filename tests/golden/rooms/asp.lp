% Translated from rooms.esra by calque. To run:
%   clingo asp.lp

% A partial function: a comparison is false where it has no value.

talks(1..3).
talks_name(1,opening). talks_name(2,panel). talks_name(3,closing).

% var Room : Talks [+> 0..1] 1..2
{ room(T,R) : R = 1..2 } <= 1 :- talks(T).
:- I = 1..2, #count { T : room(T,I) } > 1.

:- not room(1,1).

:- room(2,2).

#show.
#show room(TName,R) : room(T,R), talks_name(T,TName).
