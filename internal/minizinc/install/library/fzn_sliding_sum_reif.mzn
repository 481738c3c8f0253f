% The standard library's version reifies the definitions of its partial sums too, and so lets b be false at will.
predicate fzn_sliding_sum_reif(int: low, int: up, int: window_size, array[int] of var int: xs, var bool: b) =
  let {
    array[int] of var int: terms = array1d(xs);
  } in b <-> forall(before in 0..length(terms) - window_size)(
    sum(i in 1..window_size)(terms[before + i]) in low..up
  );
