$ A safe model needs no guard.
given n : int, Edge : array[1..n, 1..n] of bool
find Colour : array[1..n] of int(1..2)
such that forall v : 1..n . forall w : 1..n . Edge[v, w] -> Colour[v] != Colour[w]
