include "fzn_global_cardinality.mzn";

% How often each value of cover occurs in xs. A reified cardinality constraint
% compares these counts, so the propagator works whether or not it holds. The
% standard library's versions also limit the sum of the counts, which is wrong
% when cover repeats a value.
function array[int] of var int: egcc_counts(array[int] of var int: xs, array[int] of int: cover) :: promise_total =
  let {
    array[index_set(cover)] of var 0..length(xs): counts;
    constraint fzn_global_cardinality(xs, cover, counts);
  } in counts;
