package sat

// literal is a variable, or its negation if negative, as in DIMACS.
type literal = int32

const (
	endOfClause literal = 0
	// Variable 1 is true in every formula, so constants are literals like any other.
	truth     literal = 1
	falsehood literal = -1
)

func variableOf(member literal) int { return int(max(member, -member)) }

func holds(model []bool, member literal) bool { return model[variableOf(member)] == (member > 0) }

// slot numbers the literals as gini does: variable v is 2v, and its negation 2v+1.
func slot(member literal) int {
	if member < 0 {
		return 2*variableOf(member) + 1
	}
	return 2 * variableOf(member)
}

// numSlots returns one more than the greatest slot of that many variables.
func numSlots(variables int) int { return slot(-literal(variables)) + 1 }
