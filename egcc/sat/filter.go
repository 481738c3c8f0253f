package sat

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// Filter finds exactly the values and counts that occur in some assignment, as
// [egcc.Filter] does. It asks the solver again and again for an assignment that
// shows something new, until there is none. Limits and errors are those of [Check].
func Filter(ctx context.Context, instance egcc.Instance, options Options) (egcc.Support, error) {
	support, err := firstSupport(ctx, instance, options)
	if err != nil || support.Status != egcc.Unknown {
		return support, err
	}
	formula, err := encode(ctx, instance, options, true)
	if err != nil {
		return support, unlessEnded(ctx, err)
	}
	support.Stats.Engine, support.Stats.Modules = egcc.SAT, len(formula.layout.modules)
	status, model, err := solve(ctx, formula, options.Solver)
	switch status {
	case egcc.Unknown:
		return support, err
	case egcc.Infeasible:
		conflict, err := explain(ctx, instance, options)
		if err != nil {
			return support, err
		}
		return egcc.Support{Status: egcc.Infeasible, Conflict: conflict, Stats: support.Stats}, nil
	}
	search := newSupportSearch(formula, support.Counts)
	for status == egcc.Feasible {
		if err := search.record(model); err != nil {
			return support, err
		}
		if status, model, err = solve(ctx, formula, options.Solver); status == egcc.Unknown {
			return support, err
		}
	}
	return egcc.Support{Status: egcc.Feasible, Domains: search.domains(), Counts: search.countSets(), Stats: support.Stats}, nil
}

// firstSupport returns the native engine's answer, or else one that has filtered nothing.
func firstSupport(ctx context.Context, instance egcc.Instance, options Options) (egcc.Support, error) {
	if options.NativeSteps > 0 {
		return egcc.Filter(ctx, instance, options.native())
	}
	if err := instance.Validate(); err != nil {
		return egcc.Support{}, err
	}
	support := egcc.Support{Domains: make([][]int, len(instance.Variables)), Counts: make([]egcc.CountSet, len(instance.Values))}
	takers := make([]int, len(instance.Values))
	for index, variable := range instance.Variables {
		support.Domains[index] = append([]int{}, variable.Domain...)
		for _, value := range variable.Domain {
			takers[value] += variable.NumCopies()
		}
	}
	for index, value := range instance.Values {
		support.Counts[index] = value.Counts.Intersect(egcc.Between(0, takers[index]))
	}
	return support, nil
}

// candidate is an edge or a count that may be supported. Its selector forces it into the model.
type candidate struct {
	selector  literal
	supported bool
}

// supportSearch makes the formula demand one of the candidates that no model
// has shown yet. Retiring a candidate only adds a clause, so a back end needs no assumptions.
type supportSearch struct {
	formula *Formula
	// edges is indexed by module and position, and counts by value and count.
	edges  [][]candidate
	counts []map[int]*candidate
}

// newSupportSearch looks for every edge, and for the counts in the given sets.
func newSupportSearch(formula *Formula, counts []egcc.CountSet) supportSearch {
	search := supportSearch{formula: formula}
	var selectors []literal
	newCandidate := func() candidate {
		selectors = append(selectors, formula.newVariable())
		return candidate{selector: selectors[len(selectors)-1]}
	}
	for _, module := range formula.layout.modules {
		edges := make([]candidate, len(module.values))
		for position := range edges {
			// The copies are interchangeable, so the first row speaks for all.
			edges[position] = newCandidate()
			formula.add(-edges[position].selector, module.rows[0][position].atLeast(1))
		}
		search.edges = append(search.edges, edges)
	}
	for value, total := range formula.layout.counts {
		candidates := map[int]*candidate{}
		for count, found := counts[value].Next(total.low); found && count <= total.window().high; count, found = counts[value].Next(count + 1) {
			candidates[count] = new(newCandidate())
			formula.add(-candidates[count].selector, total.atLeast(count))
			formula.add(-candidates[count].selector, -total.atLeast(count+1))
		}
		search.counts = append(search.counts, candidates)
	}
	formula.addLong(selectors)
	return search
}

// record retires the candidates that a model supports.
func (s supportSearch) record(model []bool) error {
	layout := s.formula.layout
	result, err := layout.decode(model)
	if err != nil {
		return err
	}
	for value, count := range result.Counts {
		s.retire(s.counts[value][count])
	}
	for module, position := range layout.usableEdges(model) {
		s.retire(&s.edges[module][position])
	}
	return nil
}

func (s supportSearch) retire(found *candidate) {
	if !found.supported {
		found.supported = true
		s.formula.add(-found.selector)
	}
}

func (s supportSearch) domains() [][]int {
	layout := s.formula.layout
	domains := make([][]int, len(layout.instance.Variables))
	for index, module := range layout.modules {
		unsupported := func(value int) bool {
			position, _ := slices.BinarySearch(module.values, value)
			return !s.edges[index][position].supported
		}
		for _, member := range module.members {
			domains[member.variable] = slices.DeleteFunc(append([]int{}, layout.instance.Variables[member.variable].Domain...), unsupported)
		}
	}
	return domains
}

func (s supportSearch) countSets() []egcc.CountSet {
	sets := make([]egcc.CountSet, len(s.counts))
	for value, candidates := range s.counts {
		var members []int
		for count, candidate := range candidates {
			if candidate.supported {
				members = append(members, count)
			}
		}
		slices.Sort(members)
		sets[value] = egcc.Counts(members...)
	}
	return sets
}
