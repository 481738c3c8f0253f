package sat

import (
	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// allowedCounts returns each value's count set, narrowed by the rules over all variables.
// That settles those of kind EachValue. The cap of a Total shortens its values' counters.
func allowedCounts(instance egcc.Instance) []intset.Set {
	allowed := make([]intset.Set, len(instance.Values))
	for index, value := range instance.Values {
		allowed[index] = toSet(value.Counts)
	}
	for _, rule := range instance.Rules {
		if !rule.Variables.IsAll() || rule.Kind != egcc.EachValue && rule.Kind != egcc.Total {
			continue
		}
		counts := toSet(rule.Counts)
		if rule.Kind == egcc.Total && !counts.IsEmpty() {
			counts = intset.Interval(0, counts.Max())
		}
		for _, value := range rule.Values.Indexes(len(allowed)) {
			allowed[value] = allowed[value].Intersect(counts)
		}
	}
	return allowed
}

// ruleSum is one of the numbers that a rule keeps in its count set.
type ruleSum struct {
	sum
	operands []operand
}

// addRule plans the sums of a rule. It reports false if one of them is out of reach.
func (p *plan) addRule(index int) (possible bool) {
	rule := &p.instance.Rules[index]
	allowed := toSet(rule.Counts)
	switch rule.Kind {
	case egcc.EachValue:
		if rule.Variables.IsAll() {
			return true // See allowedCounts.
		}
		return p.addEach(p.operandsByValue(index), scopeSize(rule.Values, len(p.instance.Values)), allowed)
	case egcc.EachVariable:
		byVariable := groupEdges(p.index.edges(index), func(e edge) row { return e.row })
		return p.addEach(byVariable, scopeSize(rule.Variables, len(p.instance.Variables)), allowed)
	case egcc.Open:
		var open []operand
		for _, group := range p.operandsByValue(index) {
			open = append(open, anyPositive(group))
		}
		return p.addRuleSum(open, allowed)
	default:
		var all []operand
		for _, group := range p.operandsByValue(index) {
			all = append(all, group...)
		}
		return p.addRuleSum(all, allowed)
	}
}

// addEach plans a sum for each group. Members of the scope that have no group count zero.
func (p *plan) addEach(groups [][]operand, members int, allowed intset.Set) (possible bool) {
	if len(groups) < members && !allowed.Contains(0) {
		return false
	}
	for _, group := range groups {
		if !p.addRuleSum(group, allowed) {
			return false
		}
	}
	return true
}

func (p *plan) addRuleSum(operands []operand, allowed intset.Set) (possible bool) {
	inputs := make([]window, len(operands))
	size := 0.0
	for index, operand := range operands {
		inputs[index] = operand.bounds()
		size += operand.size()
	}
	planned, possible := planSum(inputs, allowed, false)
	if possible && !planned.isFree() {
		p.ruleSums = append(p.ruleSums, ruleSum{sum: planned, operands: operands})
		p.size += size + p.sizer.sum(planned)
	}
	return possible
}

// operandsByValue returns what a rule counts on each of its values. It may leave out a value that has nothing.
func (p *plan) operandsByValue(index int) [][]operand {
	rule := &p.instance.Rules[index]
	if !rule.Variables.IsAll() {
		return groupEdges(p.index.edges(index), edge.value)
	}
	var groups [][]operand
	for _, value := range rule.Values.Indexes(len(p.instance.Values)) {
		var group []operand
		if count := p.valueSums[value]; count.exact {
			group = append(group, valueCount{value: value, window: count.goal})
		} else {
			for _, edge := range p.index.edgesOn[value] {
				group = append(group, edge)
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// groupEdges groups edges by a key, in the order in which the keys first appear.
func groupEdges[Key comparable](edges []edge, keyOf func(edge) Key) [][]operand {
	var groups [][]operand
	positions := map[Key]int{}
	for _, edge := range edges {
		key := keyOf(edge)
		if _, known := positions[key]; !known {
			positions[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[positions[key]] = append(groups[positions[key]], edge)
	}
	return groups
}

func scopeSize(scope egcc.Scope, all int) int {
	if scope.IsAll() {
		return all
	}
	return len(scope.Indexes(all))
}
