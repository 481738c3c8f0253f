include "count_eq.mzn";
include "fzn_global_cardinality.mzn";

predicate fzn_distribute(array[int] of var int: count, array[int] of var int: cover, array[int] of var int: xs) =
  if is_fixed(cover) then
    fzn_global_cardinality(xs, fix(cover), count)
  else
    forall(i in index_set(count))(count_eq(xs, cover[i], count[i]))
  endif;
