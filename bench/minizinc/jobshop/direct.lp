% The job shop written by hand, in the order encoding: from(J,M,T) says that job J starts on
% machine M at T or later.
route(1,1,2). route(1,2,3). route(1,3,1). route(1,4,5). route(1,5,4).
route(2,1,2). route(2,2,1). route(2,3,4). route(2,4,3). route(2,5,5).
route(3,1,5). route(3,2,3). route(3,3,1). route(3,4,4). route(3,5,2).
route(4,1,3). route(4,2,2). route(4,3,1). route(4,4,4). route(4,5,5).
route(5,1,1). route(5,2,3). route(5,3,2). route(5,4,5). route(5,5,4).
route(6,1,3). route(6,2,5). route(6,3,4). route(6,4,2). route(6,5,1).
duration(1,1,6). duration(1,2,7). duration(1,3,9). duration(1,4,4). duration(1,5,3).
duration(2,1,4). duration(2,2,8). duration(2,3,5). duration(2,4,2). duration(2,5,9).
duration(3,1,5). duration(3,2,1). duration(3,3,5). duration(3,4,5). duration(3,5,9).
duration(4,1,4). duration(4,2,7). duration(4,3,7). duration(4,4,5). duration(4,5,7).
duration(5,1,8). duration(5,2,3). duration(5,3,4). duration(5,4,5). duration(5,5,5).
duration(6,1,1). duration(6,2,2). duration(6,3,1). duration(6,4,8). duration(6,5,5).
horizon(H) :- H = #sum { D,J,M : duration(J,M,D) }.

from(J,M,0) :- duration(J,M,_).
{ from(J,M,1..H) } :- duration(J,M,_), horizon(H).
:- from(J,M,T), T > 0, not from(J,M,T-1).

:- route(J,S,M), route(J,S+1,N), duration(J,M,D), from(J,M,T), not from(J,N,T+D).

{ first(J,K,M); first(K,J,M) } = 1 :- duration(J,M,_), duration(K,M,_), J < K.
:- first(J,K,M), duration(J,M,D), from(J,M,T), not from(K,M,T+D).

busy(T+D) :- from(J,M,T), duration(J,M,D).
busy(T-1) :- busy(T), T > 1.
#minimize { 1,T : busy(T) }.
#show first/3.
