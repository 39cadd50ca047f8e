% Fixed expressions with their values. MiniZinc accepts this file too.
enum Day = {mon, tue, wed};
enum Shift = {off} ++ On(Day);
array[Day, 0..1] of int: hours = [| 0: 1: | mon: 1, 2 | tue: 3, 4 | wed: 5, 60 |];
test is(string: found, string: wanted) = assert(found = wanted, "\(found), not \(wanted)");

constraint is(show([-7 div 2, -7 mod 2, -2 ^ 2, 2 ^ 3 ^ 2, 0x1F + 0o7]), "[-3, -1, 4, 64, 38]");
constraint is(show([ceil(2.1), floor(-2.1), round(2.5), round(log(2, 8))]), "[3, -3, 3, 3]");
constraint is(show([7 / 2, sqrt(2.25), pow(2.0, -1), 1e3]), "[3.5, 1.5, 0.5, 1000.0]");
constraint is(show([2 < 2.5, 3 <= 2.5, 2.5 > 2, -2.5 >= -2]), "[true, false, true, false]");
constraint is(show({3, 1} union 2..2) ++ show({1, 3}) ++ show(1..0), "1..3{1,3}{}");
constraint is(show([{1, 3} < {2}, [1, 2] < [1, 3], "ab" < "b"]), "[true, true, true]");
constraint is("\(On(tue)) \(On⁻¹(max(Shift))) \(enum_prev(Day, tue)) \(card(Shift))", "On(tue) wed mon 4");
constraint is(show(tue..wed) ++ show(..tue) ++ show(mon<..<wed), "{tue, wed}{mon, tue}{tue}");
constraint is(show(hours[tue, ..]) ++ show(hours[tue..wed, 1]), "[3, 4][4, 60]");
constraint is(show(index_set(hours[.., 0])) ++ show(index_set([0: 7, 8])), "{mon, tue, wed}0..1");
constraint is(show(sort([3, 1, 2])) ++ show(arg_sort([3, 1, 2])), "[1, 2, 3][2, 3, 1]");
constraint is(show(sort_by(["b", "a"], [2, 1])) ++ show(arg_max([1, 5, 5])), "[\"a\", \"b\"]2");
constraint is(show([sum([1, <>]), product([2, 3]), <> default 4, min([<>, 5])]), "[1, 6, 4, 5]");
constraint is(show_int(4, 12) ++ show_int(-3, 1) ++ show_float(6, 2, 0.126), "  121    0.13");
constraint is(join("-", ["a", "b"]) ++ concat(["c", "\(string_length("four"))"]), "a-bc4");
constraint is(showJSON(hours), "[[1, 2], [3, 4], [5, 60]]");
constraint is(show2d([| 1, 20 | 3, 4 |]), "[| 1, 20\n | 3,  4\n |]");
constraint is(show2d(hours), "[|      0:  1: \n | mon: 1,  2\n | tue: 3,  4\n | wed: 5, 60\n |]");
constraint is(show([xorall([true, true]), iffall([true, true]), clause([false], [false])]), "[false, true, true]");
constraint is(let { int: a = 2, int: b = a * a } in "\(a)\t\(b)", "2\t4");
constraint is(show([(i, j): i * j | i in 0..1, j in 2..3][1, 3]), "3");
solve satisfy;
