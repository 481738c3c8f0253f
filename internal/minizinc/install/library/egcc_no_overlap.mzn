% A task of duration 0 fits anywhere, even within another.
predicate egcc_no_overlap(array[int] of var int: start, array[int] of var int: duration);
