% The magic square written by hand.
#const n = 5.
#const total = n * (n*n + 1) / 2.
line(1..n).
number(1..n*n).
square(3,1,4). square(4,5,3). square(5,4,2).

{ square(R,C,V) : number(V) } = 1 :- line(R), line(C).
:- number(V), #count { R,C : square(R,C,V) } != 1.
:- line(R), #sum { V,C : square(R,C,V) } != total.
:- line(C), #sum { V,R : square(R,C,V) } != total.
:- #sum { V,I : square(I,I,V) } != total.
:- #sum { V,I : square(I,n+1-I,V) } != total.
#show square/3.
