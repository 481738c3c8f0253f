include "egcc_regular.mzn";

predicate fzn_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F) =
  egcc_regular(xs, [[q, s, d[q, s]][k] | q in 1..Q, s in 1..S where d[q, s] != 0, k in 1..3], q0, F);
