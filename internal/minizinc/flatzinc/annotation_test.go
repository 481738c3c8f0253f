package flatzinc

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestValueChoices(t *testing.T) {
	for choice, want := range map[string]string{
		"indomain_min": "1 2 3 8 12", "indomain_max": "12 8 3 2 1", "indomain_median": "3 2 8 1 12", "indomain_middle": "8 3 2 1 12",
		"indomain_split": "1 2 3 8 12", "indomain_reverse_split": "12 8 3 2 1", "indomain_interval": "1 2 3 8 12",
		"outdomain_min": "12 8 3 2 1", "outdomain_max": "1 2 3 8 12",
	} {
		source := "var {1,2,3,8,12}: x :: output_var; solve :: int_search([x], input_order, " + choice + ", complete) satisfy;"
		assert.Equal(t, want+" ==========", printedValues(solve(t, source, "-a")), choice)
	}
}

func TestVariableChoices(t *testing.T) {
	// Whichever variable is picked first gets its greatest value, which leaves the others too little for theirs.
	const model = `var 2..5: a :: output_var; var 3..4: b :: output_var; var {0,1,2,3,4}: c :: output_var; var {1,6,7}: d :: output_var;
		array [1..4] of var bool: top; constraint int_eq_reif(a, 5, top[1]); constraint int_eq_reif(b, 4, top[2]);
		constraint int_eq_reif(c, 4, top[3]); constraint int_eq_reif(d, 7, top[4]); constraint bool_lin_le([1,1,1,1], top, 1);
		solve :: int_search([a, b, c, d], %s, indomain_max, complete) satisfy;`
	for choice, want := range map[string]string{
		"input_order": "5 3 3 6", "occurrence": "5 3 3 6", "first_fail": "4 4 3 6", "most_constrained": "4 4 3 6", "dom_w_deg": "4 4 3 6",
		"anti_first_fail": "4 3 4 6", "smallest": "4 3 4 6", "largest": "4 3 3 7", "max_regret": "4 3 3 7",
	} {
		assert.Equal(t, want, printedValues(solve(t, fmt.Sprintf(model, choice))), choice)
	}
}

func TestWarmStartIsTheFirstSolution(t *testing.T) {
	const model = `var 1..9: x :: output_var; var 1..9: y :: output_var; constraint int_lt(x, y);
		solve :: warm_start_array([warm_start([x], [4]), warm_start([y, x], [%d, 1])]) %s;`
	assert.Equal(t, "4 7", printedValues(solve(t, fmt.Sprintf(model, 7, "satisfy"))))
	assert.Equal(t, "4 7", printedValues(solve(t, fmt.Sprintf(model, 7, "minimize y"), "-n", "1")))
	// A start that is no solution loses none.
	assert.Equal(t, "1 2 ==========", printedValues(solve(t, fmt.Sprintf(model, 3, "minimize y"))))
}
