% Data for tour.esra by calque. To run:
%   clingo --quiet=1 PROGRAM.lp asp.data.lp

towns(1..4).
towns_name(1,"Ash"). towns_name(2,"Bay"). towns_name(3,"Cove"). towns_name(4,"Dale").
fare(1,1,0). fare(1,2,1). fare(1,3,5). fare(1,4,6). fare(2,1,1). fare(2,2,0). fare(2,3,7).
fare(2,4,3). fare(3,1,2). fare(3,2,8). fare(3,3,0). fare(3,4,1). fare(4,1,9). fare(4,2,4).
fare(4,3,1). fare(4,4,0).
