% Each three entries of transitions are a state, a value and the next state.
predicate egcc_regular(array[int] of var int: x, array[int] of int: transitions, int: start, set of int: accepting);
