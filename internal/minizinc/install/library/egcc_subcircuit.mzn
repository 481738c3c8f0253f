% The indexes of xs start at first.
predicate egcc_subcircuit(array[int] of var int: xs, int: first);
