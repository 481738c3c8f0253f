include "egcc_regular.mzn";

predicate fzn_regular_nfa_reif(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of set of int: d, int: q0,
    set of int: F, var bool: b) =
  egcc_nfa_verdict(xs, array2d(1..Q, S, d), q0, F, b);
