package constraint

import "github.com/goegcc/go-egcc/internal/cp/kernel"

// Summands returns terms that add up to a positive multiple of x, give or take a constant, by the longest
// linear equation on x. A search can tell from them what an objective pays for.
func Summands(x *kernel.Var) []kernel.Term {
	var longest []kernel.Term
	for watcher := range kernel.Watchers(x) {
		linear, isLinear := kernel.PropagatorOf(watcher).(testable)
		if !isLinear {
			continue
		}
		if sum := linear.sum(); !sum.Outside && sum.Low == sum.High && len(sum.Terms) > len(longest) {
			longest = sum.Terms
		}
	}
	isPositive := kernel.Inequality{Terms: longest}.CoefficientOf(x) > 0
	var summands []kernel.Term
	for _, t := range longest {
		if isPositive {
			t = t.Negated()
		}
		if t.Var != x {
			summands = append(summands, t)
		}
	}
	return summands
}
