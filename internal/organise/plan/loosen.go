package plan

import (
	"context"
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

const (
	// trialSteps, a second or two, may go into trying ways out of a clash, and one trial may take
	// a share of 1/trialShare. With more, advice is definite more often, and "no" comes later.
	trialSteps = 400_000_000
	trialShare = 8
	// entrySteps is roughly what it takes to hand the engine one choice, which it does not count.
	entrySteps = 20
)

// anyCount is the count set that rules nothing out.
var anyCount = egcc.Between(0, egcc.Unbounded)

// trials tries out looser instances within a budget, so that advice is tested before it is given.
type trials struct {
	ctx   context.Context
	steps int
}

func (t *trials) status(instance egcc.Instance) egcc.Status {
	if t.steps <= 0 {
		return egcc.Unknown
	}
	result, err := egcc.Check(t.ctx, instance, egcc.Options{MaxSteps: trialSteps / trialShare, SkipConflict: true})
	if err != nil {
		return egcc.Unknown // The advice is only less definite.
	}
	t.steps -= result.Stats.Steps
	for _, variable := range instance.Variables {
		t.steps -= entrySteps * len(variable.Domain)
	}
	return result.Status
}

// remedies offers the settings that would give a plan.
func (j *Job) remedies(t *trials) []Remedy {
	var remedies []Remedy
	if !j.settings.Fill && j.fillPairs() <= maxFillPairs {
		looser := j.problem
		looser.Fill = true
		if t.status(looser.Instance()) == egcc.Feasible {
			remedies = append(remedies, Remedy{Text: "Ask for more choices, or put a few people in options that they did not choose", Flags: []string{"--fill"}})
		}
	}
	if !j.settings.AllowUnassigned && t.status(j.leavingOut()) != egcc.Infeasible {
		remedies = append(remedies, Remedy{Text: "Place as many as possible, and list the rest", Flags: []string{"--allow-unassigned"}})
	}
	return remedies
}

// leavingOut returns the instance in which places may stay empty, those of time slots included.
func (j *Job) leavingOut() egcc.Instance {
	looser := j.problem
	looser.AllowUnassigned = true
	looser.Rules = slices.Clone(looser.Rules)
	for index, rule := range looser.Rules {
		if rule.Kind == egcc.EachVariable {
			looser.Rules[index].Counts = egcc.Between(0, 1)
		}
	}
	return looser.Instance()
}

func (t *trials) adviseOnSizes(instance egcc.Instance, option int) string {
	instance.Values = slices.Clone(instance.Values)
	sizes := instance.Values[option].Counts
	wider, found := widen(sizes, func(wider egcc.CountSet) bool {
		instance.Values[option].Counts = wider
		return t.status(instance) == egcc.Feasible
	})
	if !found {
		return "allow other sizes"
	}
	return fmt.Sprintf("allowing %s would be enough", amount(wider))
}

func (t *trials) adviseOnRule(instance egcc.Instance, rule int, w wish) string {
	if !w.adjustable {
		return w.advice
	}
	instance.Rules = slices.Clone(instance.Rules)
	wider, found := widen(instance.Rules[rule].Counts, func(wider egcc.CountSet) bool {
		instance.Rules[rule].Counts = wider
		return t.status(instance) == egcc.Feasible
	})
	if !found {
		return w.advice
	}
	return fmt.Sprintf("allowing %s would be enough", amount(wider))
}

// widen looks for a small addition to a set that works: 0, or else the numbers just above or just below it.
func widen(set egcc.CountSet, works func(egcc.CountSet) bool) (egcc.CountSet, bool) {
	if !works(anyCount) {
		return set, false
	}
	if closable := set.Union(egcc.Counts(0)); !set.Contains(0) && works(closable) {
		return closable, true
	}
	most, isLimited := greatest(set)
	above := func(by int) egcc.CountSet { return set.Union(egcc.Between(most+1, most+by)) }
	if isLimited && works(above(maxWidening)) {
		return above(leastThat(func(by int) bool { return works(above(by)) })), true
	}
	least, _ := set.Next(1)
	below := func(by int) egcc.CountSet { return set.Union(egcc.Between(max(least-by, 1), least-1)) }
	if least > 1 && works(below(maxWidening)) {
		return below(leastThat(func(by int) bool { return works(below(by)) })), true
	}
	return set, false
}

// maxWidening is more than any advice should add to a size.
const maxWidening = 1 << 20

// leastThat returns the least number from 1 that works, given that maxWidening does.
// It is mostly small, so the search gallops up.
func leastThat(works func(int) bool) int {
	low, high := 1, maxWidening
	for low < high {
		middle := min(2*low-1, (low+high)/2)
		if works(middle) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return high
}
