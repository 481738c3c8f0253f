package translate

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
)

// maxFamilies bounds the families that a tally is compared with, which keeps the work linear.
const maxFamilies = 32

// tally says that the weights of the variables which take a value, plus other terms, add up to at most 0.
// MiniZinc writes counts, and the loads of bins, in this way.
type tally struct {
	value   int
	members vars
	weights map[*propagate.Var]int
	others  []term
}

// family is tallies of the same variables and weights, each for another value.
type family struct {
	tallies []tally
	members vars
	weights map[*propagate.Var]int
}

// addUpTallies posts the sum of each family. A variable takes one value, so its tests
// drop out of that sum: what is left says, for instance, that the counts add up to the total.
func (p *Problem) addUpTallies(sums []linear) {
	var families []*family
	familiesOf := map[*propagate.Var][]*family{}
	for _, t := range p.tallies(sums) {
		f := t.findFamily(familiesOf)
		if f == nil {
			f = &family{weights: map[*propagate.Var]int{}}
			families = append(families, f)
		}
		for _, x := range f.admit(t) {
			familiesOf[x] = append(familiesOf[x], f)
		}
	}
	for _, f := range families {
		if len(f.tallies) > 1 {
			p.require(f.total())
		}
	}
}

func (p *Problem) tallies(sums []linear) []tally {
	var tallies []tally
	for _, l := range sums {
		for _, sign := range l.signs() {
			if t, found := p.readTally(l, sign); found {
				tallies = append(tallies, t)
			}
		}
	}
	return tallies
}

// signs returns each sign for which the relation says that sign × (terms − constant) ≤ 0.
func (l linear) signs() []int {
	switch l.relation {
	case propagate.LessEqual:
		return []int{1}
	case propagate.GreaterEqual:
		return []int{-1}
	}
	return []int{1, -1}
}

func (p *Problem) readTally(l linear, sign int) (t tally, found bool) {
	t = tally{weights: map[*propagate.Var]int{}, others: []term{{-sign, syntax.Integer(l.constant)}}}
	for _, each := range l.terms {
		each.coefficient *= sign
		test, isTest := p.testOf(each.operand)
		if !isTest || len(test.spans) != 1 || test.spans[0].Low != test.spans[0].High {
			t.others = append(t.others, each)
			continue
		}
		value := test.spans[0].Low
		_, repeated := t.weights[test.x]
		if repeated || (len(t.members) > 0 && value != t.value) {
			return tally{}, false
		}
		t.value = value
		t.members = append(t.members, test.x)
		t.weights[test.x] = each.coefficient
	}
	return t, len(t.members) >= minCounted
}

// findFamily looks among the latest families of the tally's first and last member.
func (t tally) findFamily(familiesOf map[*propagate.Var][]*family) *family {
	for _, x := range []*propagate.Var{t.members[0], t.members[len(t.members)-1]} {
		candidates := familiesOf[x]
		for _, f := range candidates[max(0, len(candidates)-maxFamilies):] {
			if f.suits(t) {
				return f
			}
		}
	}
	return nil
}

// suits reports whether a tally fits the family. A tally leaves out the variables that cannot take its value.
func (f *family) suits(t tally) bool {
	for _, x := range t.members {
		weight, isMember := f.weights[x]
		if isMember && weight != t.weights[x] {
			return false
		}
		if !isMember && slices.ContainsFunc(f.tallies, func(other tally) bool { return x.Contains(other.value) }) {
			return false
		}
	}
	isLeftOut := func(x *propagate.Var) bool { return t.weights[x] == 0 && x.Contains(t.value) }
	hasValue := func(other tally) bool { return other.value == t.value }
	return !slices.ContainsFunc(f.members, isLeftOut) && !slices.ContainsFunc(f.tallies, hasValue)
}

// admit adds a tally, and returns the members that it brings.
func (f *family) admit(t tally) vars {
	known := len(f.members)
	f.tallies = append(f.tallies, t)
	for _, x := range t.members {
		if _, isMember := f.weights[x]; !isMember {
			f.weights[x] = t.weights[x]
			f.members = append(f.members, x)
		}
	}
	return f.members[known:]
}

// total adds up the tallies, with the least that each member can add in place of its tests.
func (f *family) total() sum {
	var terms []term
	tested := map[*propagate.Var]int{}
	for _, t := range f.tallies {
		terms = append(terms, t.others...)
		for _, x := range t.members {
			if x.Contains(t.value) {
				tested[x]++
			}
		}
	}
	for _, x := range f.members {
		if f.weights[x] < 0 || tested[x] == x.Size() {
			terms = append(terms, term{1, syntax.Integer(f.weights[x])})
		}
	}
	return sum{terms, propagate.LessEqual}
}
