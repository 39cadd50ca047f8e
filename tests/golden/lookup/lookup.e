$ An index out of range makes its comparison false.
find i : int(0..4), big : bool
such that big <-> [3, 8, 9][i] > 5
