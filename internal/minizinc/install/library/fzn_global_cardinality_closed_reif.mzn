include "egcc_counts.mzn";

predicate fzn_global_cardinality_closed_reif(array[int] of var int: xs, array[int] of int: cover, array[int] of var int: count,
    var bool: b) =
  let {
    array[int] of var int: actual = egcc_counts(xs, cover);
  } in b <-> (
    forall(x in xs)(x in array2set(cover)) /\
    forall(i in index_set(cover))(actual[i] = count[i])
  );
