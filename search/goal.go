package search

import "github.com/goegcc/go-egcc/propagate"

// goal is what to optimise. The cost, sign × objective, is to be least. sign is 0 if there is no objective.
type goal struct {
	objective *propagate.Var
	sign      int
}

type costRange struct{ least, greatest int }

func (g goal) optimizes() bool { return g.sign != 0 }

func (g goal) cost(solution Solution) int { return g.sign * solution.Value(g.objective) }

func (g goal) costRange() costRange {
	if g.sign < 0 {
		return costRange{-g.objective.Max(), -g.objective.Min()}
	}
	return costRange{g.objective.Min(), g.objective.Max()}
}

func (g goal) costAtMost(cost int) propagate.Literal {
	if g.sign < 0 {
		return g.objective.AtLeast(-cost)
	}
	return g.objective.AtMost(cost)
}

// betterHalf is a brancher that halves the objective, the better half first.
func (g goal) betterHalf(state *State) (Decision, bool) {
	switch {
	case !g.optimizes() || g.objective.IsFixed():
		return Decision{}, false
	case g.sign < 0:
		return UpperHalf(state, g.objective), true
	}
	return LowerHalf(state, g.objective), true
}
