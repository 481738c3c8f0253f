include "count_eq.mzn";
include "fzn_global_cardinality.mzn";

predicate fzn_distribute(array[int] of var int: card, array[int] of var int: value, array[int] of var int: base) =
  if is_fixed(value) then
    fzn_global_cardinality(base, fix(value), card)
  else
    forall(i in index_set(card))(count_eq(base, value[i], card[i]))
  endif;
