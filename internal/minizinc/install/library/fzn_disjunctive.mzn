include "egcc_no_overlap.mzn";

predicate fzn_disjunctive(array[int] of var int: start, array[int] of var int: duration) =
  egcc_no_overlap(start, duration);
