% Translated from crates.csp by calque. To run:
%   clingo asp.lp DATA.lp

% Crates on a tray.

#defined width/1.
#defined crates_length/1.
#defined crates_width/2.
#defined crates_depth/2.

% crates_origin_max follows from the constraints and the data.
#defined crates_origin_max/1.

{ crates_origin(C,I,C2) : C2 = 0..CratesOriginMax } = 1 :-
    crates_length(CratesLength), C = 0..CratesLength-1, I = 0..1,
    crates_origin_max(CratesOriginMax).

crates_width_table(C,1,C2) :- crates_width(C,C2).
crates_width_table(C,2,C2) :- crates_depth(C,C2).
width_table(1,Width) :- width(Width).
width_table(2,2).
:- crates_origin(C,D,C2), crates_width_table(C,D+1,V1), width_table(D+1,V2), C2+V1 > V2.

crates_origin_reaches(C,I,C2) :- crates_origin(C,I,C2).
crates_origin_reaches(C,I,C2-1) :- crates_origin_reaches(C,I,C2), C2 > 0.
:- crates_length(CratesLength), C = 0..CratesLength-1, I = 0..1, not crates_origin_reaches(C,I,0).
crates_width_table2(I,1,C) :- crates_width(I,C).
crates_width_table2(I,2,C) :- crates_depth(I,C).
crates_width_table3(J,1,C) :-
    crates_length(CratesLength), I = 0..CratesLength-1, J = I+1..CratesLength-1, crates_width(J,C).
crates_width_table3(J,2,C) :-
    crates_length(CratesLength), I = 0..CratesLength-1, J = I+1..CratesLength-1, crates_depth(J,C).
:- crates_length(CratesLength), I = 0..CratesLength-1, J = I+1..CratesLength-1,
   crates_origin_reaches(I,D,V1+1-V2) :
     crates_origin_reaches(J,D,V1), crates_width_table2(I,D+1,V2), V1+1-V2 > 0;
   crates_origin_reaches(J,D,V1+1-V2) :
     crates_origin_reaches(I,D,V1), crates_width_table3(J,D+1,V2), V1+1-V2 > 0.

crates_width_table4(C,1,C2) :- crates_width(C,C2).
crates_width_table4(C,2,C2) :- crates_depth(C,C2).
#show.
#show crates(C,origin,I,C2) : crates_origin(C,I,C2).
#show crates(C,size,I,V) : crates_width_table4(C,I+1,V), I = 0..1.
