% Translated from design.esra by calque. To run:
%   clingo asp.lp DATA.lp

% A relation with multiplicities, over domains that the data lists.

#defined varieties/1.
#defined varieties_name/2.
#defined blocks/1.
#defined blocks_name/2.
#defined r/1.
#defined k/1.
#defined lambda/1.

% var Design : Varieties [r # k] Blocks
{ design(V,B) : blocks(B) } = R :- varieties(V), r(R).
:- blocks(B), k(K), #count { V : design(V,B) } != K.
% Implied: both sides count the same pairs.
:- r(R), Size1 = #count { X : varieties(X) }, k(K), Size2 = #count { X : blocks(X) },
   R*Size1 != K*Size2.

:- varieties(V), varieties(W), V < W, lambda(Lambda),
   #count { B : design(V,B), design(W,B) } != Lambda.

#show.
#show design(VName,BName) : design(V,B), varieties_name(V,VName), blocks_name(B,BName).
