package translate

import (
	"maps"
	"slices"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
)

// maxPrefixes bounds the length of a sequence that gets prefix sums. One change can move them all.
const maxPrefixes = 2000

// slidingSum keeps the sum of every window of the operands within low..high.
type slidingSum struct {
	operands          []syntax.Value
	window, low, high int
}

// linkSlidingSums restates each sliding sum whose total is constrained too, such as "at most
// 2 nights in 5, and 11 in all", on the sums of its prefixes (Brand and others 2007). Their bounds
// show when the rest of the sequence has too little room for the rest of the total.
func (p *Problem) linkSlidingSums(sums []linear) {
	if len(p.slidingSums) == 0 {
		return
	}
	sumsOf := map[*propagate.Var][]linear{}
	for _, l := range sums {
		for _, t := range l.terms {
			x := p.Variable(t.operand)
			sumsOf[x] = append(sumsOf[x], l)
		}
	}
	for _, s := range p.slidingSums {
		free, fixedTotal := p.splitFixed(s.operands)
		if len(free) < minCounted || len(s.operands) > maxPrefixes {
			continue
		}
		totals := p.totalsByCardinality(free)
		for _, l := range sumsOf[p.Variable(free[0])] {
			totals = append(totals, p.totalsBySum(free, l)...)
		}
		if len(totals) == 0 {
			continue
		}
		whole := p.postPrefixes(s)
		for _, total := range totals {
			terms := append(total.others, term{total.scale, whole}, term{-total.scale, syntax.Integer(fixedTotal)})
			p.require(sum{terms, total.relation})
		}
	}
}

func (p *Problem) splitFixed(operands []syntax.Value) (free []syntax.Value, fixedTotal int) {
	for _, operand := range operands {
		if bounds := p.bounds(operand); bounds.Low == bounds.High {
			fixedTotal += bounds.Low
		} else {
			free = append(free, operand)
		}
	}
	return free, fixedTotal
}

// total relates scale × the sum of some operands, plus other terms, to 0.
type total struct {
	scale    int
	others   []term
	relation propagate.Relation
}

// totalsBySum reads a sum that has all the operands, with one coefficient, as a total.
func (p *Problem) totalsBySum(operands []syntax.Value, l linear) []total {
	if len(l.terms) < len(operands) {
		return nil
	}
	missing := map[*propagate.Var]int{}
	for _, operand := range operands {
		missing[p.Variable(operand)]++
	}
	found := total{others: []term{{-1, syntax.Integer(l.constant)}}, relation: l.relation}
	matched := 0
	for _, t := range l.terms {
		x := p.Variable(t.operand)
		if missing[x] == 0 || (matched > 0 && t.coefficient != found.scale) {
			found.others = append(found.others, t)
			continue
		}
		found.scale = t.coefficient
		missing[x]--
		matched++
	}
	if matched < len(operands) {
		return nil
	}
	return []total{found}
}

// totalsByCardinality finds the total of Booleans that test the variables of a cardinality constraint for one set of values.
func (p *Problem) totalsByCardinality(operands []syntax.Value) []total {
	first, _ := p.testOf(operands[0])
	tested := map[*propagate.Var]bool{}
	for _, operand := range operands {
		test, found := p.testOf(operand)
		if !found || tested[test.x] || !slices.Equal(test.spans, first.spans) {
			return nil
		}
		tested[test.x] = true
	}
	for _, cardinality := range p.cardinalities {
		if !slices.Contains(cardinality.Variables, first.x) {
			continue
		}
		if others, found := p.countedIn(cardinality, maps.Clone(tested), first.spans); found {
			return []total{{scale: -1, others: others, relation: propagate.Equal}}
		}
	}
	return nil
}

// countedIn returns terms for how many of the tested variables are in a set, if a cardinality constraint decides that.
func (p *Problem) countedIn(cardinality propagate.Cardinality, tested map[*propagate.Var]bool, set []syntax.Span) ([]term, bool) {
	var terms []term
	counted := map[int]bool{}
	for i, value := range cardinality.Values {
		if contains(set, value) && !counted[value] {
			counted[value] = true
			terms = append(terms, term{1, p.operandFor(cardinality.Counts[i])})
		}
	}
	for _, x := range cardinality.Variables {
		inCounted := 0
		for value := range counted {
			if x.Contains(value) {
				inCounted++
			}
		}
		switch {
		case tested[x] && inCounted == membersIn(x, set):
			delete(tested, x)
		case inCounted == x.Size():
			terms = append(terms, term{-1, syntax.Integer(1)})
		case inCounted > 0:
			return nil, false
		}
	}
	return terms, len(tested) == 0
}

// postPrefixes posts the sliding sum on the sums of its prefixes, and returns the sum of it all.
func (p *Problem) postPrefixes(s slidingSum) syntax.Value {
	prefixes := []syntax.Value{syntax.Integer(0)}
	for i, operand := range s.operands {
		before, step := p.bounds(prefixes[i]), p.bounds(operand)
		prefix := p.operandFor(p.Store.NewVar(before.Low+step.Low, before.High+step.High))
		p.require(sum{[]term{{1, prefixes[i]}, {1, operand}, {-1, prefix}}, propagate.Equal})
		prefixes = append(prefixes, prefix)
	}
	for end := s.window; end < len(prefixes); end++ {
		window := sum{terms: []term{{1, prefixes[end]}, {-1, prefixes[end-s.window]}}}
		p.require(sum{window.plus(-s.low), propagate.GreaterEqual})
		p.require(sum{window.plus(-s.high), propagate.LessEqual})
	}
	return prefixes[len(s.operands)]
}
