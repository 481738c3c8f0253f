% The demand is greatest at the start of some task, so no other time needs a check.
predicate fzn_cumulative_reif(array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
    var int: capacity, var bool: bb) =
  bb <-> forall(j in index_set(start))(
    capacity >= sum(i in index_set(start))(resource[i] * (start[i] <= start[j] /\ start[j] < start[i] + duration[i]))
  );
