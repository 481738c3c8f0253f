include "egcc_subcircuit.mzn";

predicate fzn_subcircuit(array[int] of var int: xs) =
  if length(xs) > 0 then egcc_subcircuit(xs, min(index_set(xs))) else true endif;
