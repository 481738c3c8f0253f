package search

import (
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// noDecision is the position of a variable that is no decision.
const noDecision = -1

// structure is the model as a graph of variables and constraints. Variables go by
// Var.Index, and decisions by their position in the list of them.
type structure struct {
	decisions []*propagate.Var
	// position has the position of each variable that is a decision, or noDecision.
	position []int32
	// scopes has the free variables of each constraint, and scopesOf the constraints of each variable.
	scopes, scopesOf [][]int32
}

func newStructure(j *job) *structure {
	s := &structure{position: slices.Repeat([]int32{noDecision}, len(j.variables))}
	for _, x := range j.decisionVariables() {
		if s.position[x.Index()] == noDecision {
			s.position[x.Index()] = int32(len(s.decisions))
			s.decisions = append(s.decisions, x)
		}
	}
	for variables := range j.kernel().Scopes() {
		var scope []int32
		for _, x := range variables {
			if !x.IsFixed() {
				scope = append(scope, int32(x.Index()))
			}
		}
		if len(scope) > 1 {
			s.scopes = append(s.scopes, scope)
		}
	}
	s.scopesOf = invert(s.scopes, len(j.variables))
	return s
}

// invert lists, for each number below size, the sets that have it.
func invert(sets [][]int32, size int) [][]int32 {
	inverse := make([][]int32, size)
	for i, set := range sets {
		for _, member := range set {
			inverse[member] = append(inverse[member], int32(i))
		}
	}
	return inverse
}
