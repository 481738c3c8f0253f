package cardinality

import (
	"context"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

const (
	// tightenSteps is the work of the optimiser for each edge and each unit of effort, which is about half of what
	// the search spends on this constraint. More finds a good plan sooner, and takes time from a model whose other constraints are the hard part.
	tightenSteps = 32_000
	// The first call keeps the first solution waiting, so it gets no more than a fraction of a second and a little for each edge.
	firstTightenSteps, firstTightenStepsPerEdge = 100_000_000, 4_000
)

// costPlan is the best assignment that the optimiser of package egcc has found for the
// constraint together with the side constraints that it has rules for. The hints follow it.
type costPlan struct {
	columns, loads []int
	cost           int
	// isFollowed is 1, reversibly, while the plan is not too dear, and isOptimal while no plan can be cheaper.
	isFollowed, isOptimal int
}

// Tighten raises the cost to the bound of the optimiser, and takes its plan.
func (p *costFilter) Tighten(ctx context.Context, task *kernel.Task, effort int) kernel.Outcome {
	if p.plan.isOptimal == 1 && p.allowsPlan() {
		return kernel.Stable
	}
	rules := p.flow.sideRules()
	p.refresh()
	if len(rules) == 0 && p.avoidsHoles() {
		return kernel.Stable
	}
	instance, edges := p.instance(rules)
	steps := min(effort, unlimitedSteps/tightenSteps/edges) * tightenSteps * edges
	if effort == 1 {
		steps = min(steps, firstTightenSteps+firstTightenStepsPerEdge*edges)
	}
	result, err := egcc.Minimize(ctx, instance, egcc.Options{MaxSteps: steps, SkipConflict: true})
	switch {
	case err != nil || result.Status == egcc.Unknown:
		return kernel.Stable // An instance past the optimiser's limits is left to the search.
	case result.Status == egcc.Infeasible || !p.cost.SetMin(result.Bound):
		return kernel.Failed
	}
	p.adoptPlan(task, result)
	return kernel.Active
}

// instance returns the constraint on the current domains, and its number of edges.
func (p *costFilter) instance(rules []egcc.Rule) (instance egcc.Instance, edges int) {
	instance.Rules = rules
	for _, count := range p.flow.counts {
		var spans []egcc.Span
		for low, high := range count.Ranges() {
			spans = append(spans, egcc.Span{First: low, Last: high, Step: 1})
		}
		instance.Values = append(instance.Values, egcc.Value{Counts: egcc.NewCountSet(spans...)})
	}
	instance.Values = append(instance.Values, egcc.Value{Counts: egcc.Between(0, len(p.edges))})
	for i, own := range p.edges {
		var variable egcc.Variable
		for _, edge := range own {
			if p.flow.Has(i, edge.Column) {
				variable.Domain = append(variable.Domain, edge.Column)
				variable.Costs = append(variable.Costs, edge.Cost)
				edges++
			}
		}
		instance.Variables = append(instance.Variables, variable)
	}
	return instance, edges
}

func (p *costFilter) adoptPlan(task *kernel.Task, result egcc.Result) {
	plan := &p.plan
	plan.cost = result.Cost
	plan.loads = result.Counts
	plan.columns = plan.columns[:0]
	for _, placement := range result.Assignment {
		plan.columns = append(plan.columns, placement.Value)
	}
	task.Set(&plan.isFollowed, 1)
	task.Set(&plan.isOptimal, 0)
	if result.Status == egcc.Optimal {
		task.Set(&plan.isOptimal, 1)
	}
}

// followPlan stops offering the plan once it is too dear.
func (p *costFilter) followPlan(task *kernel.Task) {
	if p.plan.isFollowed == 1 && p.plan.cost > p.cost.Max() {
		task.Set(&p.plan.isFollowed, 0)
	}
}

// allowsPlan reports whether every variable still has its place in the plan.
func (p *costFilter) allowsPlan() bool {
	for i, column := range p.plan.columns {
		if !p.flow.Has(i, column) {
			return false
		}
	}
	return true
}
