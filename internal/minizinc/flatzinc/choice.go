package flatzinc

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/interval"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

var variableChoices = map[string]search.VariableChoice{
	"input_order":     search.InputOrder,
	"first_fail":      search.FirstFail,
	"dom_w_deg":       search.DomWdeg,
	"anti_first_fail": least(func(x *propagate.Var) rank { return rank{score: -x.Size()} }),
	"smallest":        least(func(x *propagate.Var) rank { return rank{score: x.Min()} }),
	"largest":         least(func(x *propagate.Var) rank { return rank{score: -x.Max()} }),
	"max_regret":      least(func(x *propagate.Var) rank { return rank{score: -regret(x)} }),
}

var valueChoices = map[string]search.ValueChoice{
	"indomain":               search.MinValue,
	"indomain_min":           search.MinValue,
	"indomain_max":           search.MaxValue,
	"indomain_median":        median,
	"indomain_middle":        middle,
	"indomain_random":        search.RandomValue,
	"indomain_split":         search.LowerHalf,
	"indomain_reverse_split": search.UpperHalf,
	"indomain_split_random":  randomHalf,
	"indomain_interval":      firstInterval,
	"outdomain_min":          excluding(search.MinValue),
	"outdomain_max":          excluding(search.MaxValue),
	"outdomain_median":       excluding(median),
	"outdomain_random":       excluding(search.RandomValue),
}

// rank orders variables by score, and then by tieBreak.
type rank struct{ score, tieBreak int }

func (r rank) isLess(other rank) bool {
	return r.score < other.score || (r.score == other.score && r.tieBreak < other.tieBreak)
}

// least picks the first candidate of the least rank.
func least(rankOf func(*propagate.Var) rank) search.VariableChoice {
	return func(_ *search.State, candidates vars) *propagate.Var {
		best := candidates[0]
		bestRank := rankOf(best)
		for _, x := range candidates[1:] {
			if x.IsFixed() {
				continue
			}
			if r := rankOf(x); r.isLess(bestRank) {
				best = x
				bestRank = r
			}
		}
		return best
	}
}

func regret(x *propagate.Var) int {
	second, _ := x.Next(x.Min() + 1)
	return second - x.Min()
}

func occurrence(store *propagate.Store) search.VariableChoice {
	degrees := degreesIn(store)
	return least(func(x *propagate.Var) rank { return rank{score: -degrees[x.Index()]} })
}

func mostConstrained(store *propagate.Store) search.VariableChoice {
	degrees := degreesIn(store)
	return least(func(x *propagate.Var) rank { return rank{score: x.Size(), tieBreak: -degrees[x.Index()]} })
}

// degreesIn returns the number of constraints on each variable, which is its weight before any failure.
func degreesIn(store *propagate.Store) []int {
	degrees := make([]int, len(store.Vars()))
	for i, x := range store.Vars() {
		degrees[i] = x.Weight()
	}
	return degrees
}

// smallValuesFirst keeps a choice from the ends of an unbounded variable, where the
// model's output would overflow. It tries 32 bits first, and then one more at a time.
func smallValuesFirst(choice search.ValueChoice) search.ValueChoice {
	return func(state *search.State, x *propagate.Var) search.Decision {
		floor := min(-math.MaxInt32, 2*x.Max())
		ceiling := max(math.MaxInt32, 2*x.Min())
		switch {
		case x.Min() < -interval.Far && floor >= -interval.Far:
			return search.Decision{Var: x, Relation: propagate.GreaterEqual, Value: floor}
		case x.Max() > interval.Far && ceiling <= interval.Far:
			return search.Decision{Var: x, Relation: propagate.LessEqual, Value: ceiling}
		}
		return choice(state, x)
	}
}

func median(_ *search.State, x *propagate.Var) search.Decision {
	skipped := (x.Size() - 1) / 2
	for low, high := range x.Ranges() {
		if skipped <= high-low {
			return search.Decision{Var: x, Value: low + skipped}
		}
		skipped -= high - low + 1
	}
	panic("flatzinc: a domain has fewer members than its size")
}

// middle tries the member nearest to the mean of the bounds.
func middle(_ *search.State, x *propagate.Var) search.Decision {
	mean := x.Min() + (x.Max()-x.Min())/2
	below, _ := x.Previous(mean)
	above, _ := x.Next(mean + 1)
	if x.Max()-above > below-x.Min() {
		return search.Decision{Var: x, Value: above}
	}
	return search.Decision{Var: x, Value: below}
}

func randomHalf(state *search.State, x *propagate.Var) search.Decision {
	if state.Random.IntN(2) == 0 {
		return search.LowerHalf(state, x)
	}
	return search.UpperHalf(state, x)
}

// firstInterval tries the first run of members, or the lower half if there is just one run.
func firstInterval(state *search.State, x *propagate.Var) search.Decision {
	for _, high := range x.Ranges() {
		if high < x.Max() {
			return search.Decision{Var: x, Relation: propagate.LessEqual, Value: high}
		}
	}
	return search.LowerHalf(state, x)
}

func excluding(choice search.ValueChoice) search.ValueChoice {
	return func(state *search.State, x *propagate.Var) search.Decision {
		decision := choice(state, x)
		decision.Relation = propagate.NotEqual
		return decision
	}
}
