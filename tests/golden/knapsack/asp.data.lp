% Data for knapsack.esra by calque. To run:
%   clingo --quiet=1 PROGRAM.lp asp.data.lp

items(1..4).
items_name(1,tent). items_name(2,stove). items_name(3,rope). items_name(4,lamp).
weight(1,5). weight(2,4). weight(3,3). weight(4,2).
value(1,8). value(2,7). value(3,5). value(4,1).
capacity(8).
