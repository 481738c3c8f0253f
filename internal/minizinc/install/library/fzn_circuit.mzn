include "fzn_subcircuit.mzn";

predicate fzn_circuit(array[int] of var int: xs) =
  forall(i in index_set(xs))(xs[i] != i) /\ fzn_subcircuit(xs);
