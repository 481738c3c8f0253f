include "egcc_regular.mzn";

predicate fzn_regular_nfa(array[int] of var int: xs, int: Q, int: S, array[int, int] of set of int: d, int: q0, set of int: F) =
  egcc_regular(xs, [[q, s, next][k] | q in 1..Q, s in 1..S, next in d[q, s] where next != 0, k in 1..3], q0, F);
