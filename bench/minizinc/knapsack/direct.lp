% The knapsack written by hand: item(Item,Worth,Use1,Use2,Use3).
item(1,60,4,16,29). item(2,59,17,19,22). item(3,59,14,26,12). item(4,56,6,15,1).
item(5,54,25,3,15). item(6,48,11,27,12). item(7,47,5,3,6). item(8,46,30,9,20).
item(9,43,16,16,4). item(10,41,14,23,16). item(11,39,2,22,2). item(12,39,22,3,7).
item(13,38,3,2,25). item(14,33,25,24,10). item(15,31,18,23,5). item(16,30,19,10,24).
item(17,29,26,21,8). item(18,29,29,19,13). item(19,28,27,22,13). item(20,25,11,27,30).
item(21,25,11,15,28). item(22,21,23,10,16). item(23,15,12,23,3). item(24,14,20,13,6).

{ taken(I) } :- item(I,_,_,_,_).
:- #sum { U,I : taken(I), item(I,_,U,_,_) } > 156.
:- #sum { U,I : taken(I), item(I,_,_,U,_) } > 156.
:- #sum { U,I : taken(I), item(I,_,_,_,U) } > 130.
#maximize { W,I : taken(I), item(I,W,_,_,_) }.
#show taken/1.
