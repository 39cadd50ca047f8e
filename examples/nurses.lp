nurse(ada; ben; cleo).
day(1..4).
shift(day, 8). shift(night, 10). shift(off, 0).
cover(day, 1). cover(night, 1).

contract(nurse(ada), 30). contract(nurse(ben), 26). contract(nurse(cleo), 18).

wish(nurse(ada), day(1), 2). wish(nurse(ben), day(1), 1).
wish(nurse(ben), day(4), 3). wish(nurse(cleo), day(3), 1).
