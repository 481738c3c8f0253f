package sat

import "github.com/goegcc/go-egcc/egcc"

// ruleIndex finds the edges that a rule counts, without a pass over the others.
// It is empty for an instance without rules.
type ruleIndex struct {
	instance egcc.Instance
	// edgesOn has the edges of each value.
	edgesOn [][]edge
	// modulesOf has the modules of each rule that lists its variables.
	modulesOf [][]*module
	// countShared marks the values whose whole count is part of some rule's sum.
	countShared []bool
}

func newRuleIndex(meaning layout) ruleIndex {
	instance := meaning.instance
	if len(instance.Rules) == 0 {
		return ruleIndex{}
	}
	index := ruleIndex{
		instance:    instance,
		edgesOn:     make([][]edge, len(instance.Values)),
		modulesOf:   make([][]*module, len(instance.Rules)),
		countShared: make([]bool, len(instance.Values)),
	}
	for _, module := range meaning.modules {
		for _, rule := range module.rules {
			index.modulesOf[rule] = append(index.modulesOf[rule], module)
		}
		for position, value := range module.values {
			index.edgesOn[value] = module.appendEdges(index.edgesOn[value], position)
		}
	}
	for _, rule := range instance.Rules {
		if rule.Variables.IsAll() && (rule.Kind == egcc.Total || rule.Kind == egcc.Open) {
			for _, value := range rule.Values.Indexes(len(instance.Values)) {
				index.countShared[value] = true
			}
		}
	}
	return index
}

func (x ruleIndex) sharesCount(value int) bool { return x.countShared != nil && x.countShared[value] }

// edges returns the edges between a rule's variables and its values.
func (x ruleIndex) edges(index int) []edge {
	rule := &x.instance.Rules[index]
	var edges []edge
	if rule.Variables.IsAll() {
		for _, value := range rule.Values.Indexes(len(x.instance.Values)) {
			edges = append(edges, x.edgesOn[value]...)
		}
		return edges
	}
	inScope := membership(rule.Values, len(x.instance.Values))
	for _, module := range x.modulesOf[index] {
		for position, value := range module.values {
			if inScope(value) {
				edges = module.appendEdges(edges, position)
			}
		}
	}
	return edges
}

// membership returns a test for the members of a scope.
func membership(scope egcc.Scope, all int) func(index int) bool {
	if scope.IsAll() {
		return func(int) bool { return true }
	}
	listed := map[int]bool{}
	for _, index := range scope.Indexes(all) {
		listed[index] = true
	}
	return func(index int) bool { return listed[index] }
}

// listings says how the rules tell variables apart.
type listings struct {
	// rulesOf has the rules that list each variable.
	rulesOf map[int][]int
	// singledOut marks the variables that an EachVariable rule lists, and allSingledOut says that one covers all.
	singledOut    map[int]bool
	allSingledOut bool
}

func newListings(instance egcc.Instance) listings {
	l := listings{rulesOf: map[int][]int{}, singledOut: map[int]bool{}}
	for index, rule := range instance.Rules {
		oneByOne := rule.Kind == egcc.EachVariable
		if rule.Variables.IsAll() {
			l.allSingledOut = l.allSingledOut || oneByOne
			continue
		}
		for _, variable := range rule.Variables.Indexes(len(instance.Variables)) {
			l.rulesOf[variable] = append(l.rulesOf[variable], index)
			if oneByOne {
				l.singledOut[variable] = true
			}
		}
	}
	return l
}

func (l listings) isSingledOut(variable int) bool { return l.allSingledOut || l.singledOut[variable] }
