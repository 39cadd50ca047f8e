% Translated from division.esra by calque. To run:
%   clingo asp.lp DATA.lp

% Division rounds down, and the remainder has the sign of the divisor.

#defined total/1.

{ divisor(Divisor) : Divisor = -3..3 } = 1.
{ quotient(Quotient) : Quotient = -9..9 } = 1.
{ rest(Rest) : Rest = -3..3 } = 1.

divisor_div((Total-(Total\Divisor+Divisor)\Divisor)/Divisor) :-
    total(Total), divisor(Divisor), Divisor != 0.
:- divisor(0).
:- quotient(Quotient), not divisor_div(Quotient).

divisor_mod((Total\Divisor+Divisor)\Divisor) :- total(Total), divisor(Divisor), Divisor != 0.
:- divisor(0).
:- rest(Rest), not divisor_mod(Rest).

#show divisor/1.
#show quotient/1.
#show rest/1.
