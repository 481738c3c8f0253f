package constraint

import (
	"iter"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// maxSummandDepth is how many sums within sums summands opens.
const maxSummandDepth = 3

// Summands yields the variables, with their weights, whose sum the linear equations
// make x, up to a constant. A summand that is a sum itself gives way to its own
// summands. A search can tell from them what an objective pays for.
func Summands(x *kernel.Var) iter.Seq2[*kernel.Var, float64] {
	return func(yield func(*kernel.Var, float64) bool) {
		opened := map[*kernel.Task]bool{}
		var open func(x *kernel.Var, weight float64, depth int) bool
		open = func(x *kernel.Var, weight float64, depth int) bool {
			task, terms := definition(x, opened)
			if task == nil || depth == maxSummandDepth || (depth > 0 && !kernel.IsDerived(x)) {
				return depth == 0 || yield(x, weight)
			}
			opened[task] = true
			scale := -weight / float64(kernel.Inequality{Terms: terms}.CoefficientOf(x))
			for _, t := range terms {
				if t.Var != x && !open(t.Var, scale*float64(t.Coefficient), depth+1) {
					return false
				}
			}
			return true
		}
		open(x, 1, 0)
	}
}

// definition returns the longest equation on x that is not yet opened, if there is one.
func definition(x *kernel.Var, opened map[*kernel.Task]bool) (task *kernel.Task, terms []kernel.Term) {
	for watcher := range kernel.Watchers(x) {
		if candidate := equationTerms(kernel.PropagatorOf(watcher)); len(candidate) > len(terms) && !opened[watcher] {
			task = watcher
			terms = candidate
		}
	}
	return task, terms
}

// equationTerms returns the terms of a propagator that is a linear equation, and else nil.
func equationTerms(propagator kernel.Propagator) []kernel.Term {
	linear, isLinear := propagator.(testable)
	if !isLinear {
		return nil
	}
	sum := linear.sum()
	if sum.Outside || sum.Low != sum.High {
		return nil
	}
	return sum.Terms
}
