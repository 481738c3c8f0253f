package cardinality

import (
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/model"
	"github.com/goegcc/go-egcc/internal/engine/interval"
)

// rulesPerVariable is in how many rules on each value a variable may be, on average.
// Beyond that the side constraints are the problem, and the search deals with them better.
const rulesPerVariable = 4

// ruleFinder turns the side constraints of a cardinality constraint into rules of package egcc.
type ruleFinder struct {
	// columns has the column of each count, and positions the position of each variable.
	columns, positions map[*kernel.Var]int
	// counted is every column but the last.
	counted egcc.Scope
	rules   []egcc.Rule
	// room is how many more variables the rules on each value may name.
	room int
}

// sideRules returns what the store's other constraints say about totals of the counts,
// and about variables that must be together or apart. Every solution keeps these rules.
func (p *flowFilter) sideRules() []egcc.Rule {
	finder := ruleFinder{
		columns:   positionsOf(p.counts),
		positions: positionsOf(p.variables),
		counted:   egcc.Only(egcc.Scope{}.Indexes(len(p.counts))...),
		room:      rulesPerVariable * len(p.variables),
	}
	seen := map[*kernel.Task]bool{}
	for _, x := range slices.Concat(p.counts, p.variables) {
		for task := range kernel.Watchers(x) {
			if !seen[task] {
				seen[task] = true
				finder.add(kernel.PropagatorOf(task))
			}
		}
	}
	return finder.rules
}

func positionsOf(variables []*kernel.Var) map[*kernel.Var]int {
	positions := make(map[*kernel.Var]int, len(variables))
	for position, x := range variables {
		positions[x] = position
	}
	return positions
}

func (r *ruleFinder) add(propagator kernel.Propagator) {
	switch propagator.(type) {
	case *flowFilter, *costFilter:
		return // Their descriptions are long, and hold no rule.
	}
	outline := model.Outline(propagator)
	for _, variables := range outline.Distinct {
		r.addOnEachValue(egcc.Counts(0, 1), variables)
	}
	for _, sum := range outline.Sums {
		if sum.Condition.Var == nil && len(sum.Tests) == 0 {
			r.addSum(sum)
		}
	}
}

func (r *ruleFinder) addSum(sum model.Sum) {
	terms := kernel.MergeTerms(slices.Clone(sum.Terms)) // A rule may name nothing twice.
	comparesTwo := len(terms) == 2 && terms[0].Coefficient == -terms[1].Coefficient && sum.Low == 0 && sum.High == 0
	switch {
	case comparesTwo && sum.Outside:
		r.addOnEachValue(egcc.Counts(0, 1), []*kernel.Var{terms[0].Var, terms[1].Var})
	case comparesTwo:
		r.addOnEachValue(egcc.Counts(0, 2), []*kernel.Var{terms[0].Var, terms[1].Var})
	case !sum.Outside:
		r.addTotal(terms, ints.Span{Low: sum.Low, High: sum.High})
	}
}

// addOnEachValue says how many of some variables may share a value, if several are the constraint's.
func (r *ruleFinder) addOnEachValue(counts egcc.CountSet, variables []*kernel.Var) {
	var members []int
	for _, x := range variables {
		if position, found := r.positions[x]; found {
			members = append(members, position)
		}
	}
	if len(members) < 2 || len(members) > r.room {
		return
	}
	r.room -= len(members)
	slices.Sort(members)
	r.rules = append(r.rules, egcc.Rule{Kind: egcc.EachValue, Variables: egcc.Only(members...), Values: r.counted, Counts: counts})
}

// addTotal bounds the total of the counts that have the same coefficient as the first
// in a sum, if they are several. Every other term may take any value within its bounds.
func (r *ruleFinder) addTotal(terms []kernel.Term, allowed ints.Span) {
	var members []int
	var reach ints.Span
	coefficient := 0
	for _, t := range terms {
		column, isCount := r.columns[t.Var]
		if isCount && (coefficient == 0 || coefficient == t.Coefficient) {
			coefficient = t.Coefficient
			members = append(members, column)
			reach.Low += t.Var.Min()
			reach.High += t.Var.Max()
			continue
		}
		least, greatest := t.Bounds()
		allowed.Low -= greatest
		allowed.High -= least
	}
	if coefficient < 0 {
		coefficient = -coefficient
		allowed = ints.Span{Low: -allowed.High, High: -allowed.Low}
	}
	if len(members) < 2 {
		return
	}
	low := max(reach.Low, interval.CeilDivide(allowed.Low, coefficient))
	high := min(reach.High, interval.FloorDivide(allowed.High, coefficient))
	if low > reach.Low || high < reach.High {
		r.rules = append(r.rules, egcc.Rule{Values: egcc.Only(members...), Counts: egcc.Between(low, high)})
	}
}
