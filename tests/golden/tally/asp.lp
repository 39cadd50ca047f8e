% Translated from tally.mzn by calque. To run:
%   clingo asp.lp

% Counts that stop at two.

% The extended type tally, as numbers in the order of its values.
many(3).

tally(0..3).
{ x(X) : tally(X) } = 1.
{ y(Y) : tally(Y) } = 1.

x_table(1,Many) :- many(Many).
x_table(2,X+X) :- x(X).
x_all :- x(X), X <= 2, X+X <= 2.
x_bit(1) :- x_all.
x_bit(0) :- not x_all.
x_table2(1,Many) :- many(Many).
x_table2(2,X+Y) :- x(X), y(Y).
x_all2 :- x(X), X <= 2, y(Y), Y <= 2, X+Y <= 2.
x_bit2(1) :- x_all2.
x_bit2(0) :- not x_all2.
:- many(Many), x_bit(V), x_table(V+1,Many), x(X), X > 2.
:- many(Many), x_bit(V), x_table(V+1,Many), x(X), X+X > 2.
:- many(Many), x_bit(V), x_table(V+1,Many), x(X), X+X <= 2.
:- x(X), X <= 2, y(Y), Y <= 2, X+Y <= 2, X+Y > 2.
:- many(Many), x_bit2(V), not x_table2(V+1,Many).

tally_label(1..4).
tally_label_name(1,0). tally_label_name(2,1). tally_label_name(3,2). tally_label_name(4,many).

#show.
#show x(Name) : x(X), tally_label_name(X+1,Name).
#show y(Name) : y(Y), tally_label_name(Y+1,Name).
