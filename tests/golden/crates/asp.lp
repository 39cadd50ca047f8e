% Translated from crates.csp by calque. To run:
%   clingo asp.lp DATA.lp

% Crates on a tray.

#defined width/1.
#defined crates_length/1.
#defined crates_width/2.
#defined crates_depth/2.

% crates_origin_max follows from the constraints and the data.
#defined crates_origin_max/1.

{ crates_origin(C,I,O) : O = 0..CratesOriginMax } = 1 :-
    crates_length(CratesLength), C = 0..CratesLength-1, I = 0..1,
    crates_origin_max(CratesOriginMax).

crates_width_table(C,1,W) :- crates_width(C,W).
crates_width_table(C,2,D) :- crates_depth(C,D).
width_table(1,Width) :- width(Width).
width_table(2,2).
:- crates_origin(C,D,O), crates_width_table(C,D+1,V1), width_table(D+1,V2), O+V1 > V2.

crates_origin_reaches(C,I,O) :- crates_origin(C,I,O).
crates_origin_reaches(C,I,O-1) :- crates_origin_reaches(C,I,O), O > 0.
:- crates_length(CratesLength), C = 0..CratesLength-1, I = 0..1, not crates_origin_reaches(C,I,0).
crates_width_table2(I,1,W) :- crates_width(I,W).
crates_width_table2(I,2,D) :- crates_depth(I,D).
crates_width_table3(J,1,W) :-
    crates_length(CratesLength), I = 0..CratesLength-1, J = I+1..CratesLength-1, crates_width(J,W).
crates_width_table3(J,2,D) :-
    crates_length(CratesLength), I = 0..CratesLength-1, J = I+1..CratesLength-1, crates_depth(J,D).
:- crates_length(CratesLength), I = 0..CratesLength-1, J = I+1..CratesLength-1,
   crates_origin_reaches(I,D,V1+1-V2) :
     crates_origin_reaches(J,D,V1), crates_width_table2(I,D+1,V2), V1+1-V2 > 0;
   crates_origin_reaches(J,D,V1+1-V2) :
     crates_origin_reaches(I,D,V1), crates_width_table3(J,D+1,V2), V1+1-V2 > 0.

crates_width_table4(C,1,W) :- crates_width(C,W).
crates_width_table4(C,2,D) :- crates_depth(C,D).
#show.
#show crates(C,origin,I,O) : crates_origin(C,I,O).
#show crates(C,size,I,V) : crates_width_table4(C,I+1,V), I = 0..1.
