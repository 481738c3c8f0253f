package egcc

import (
	"context"
	"errors"

	"github.com/goegcc/go-egcc/internal/engine/solve"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// explanationSteps, about 30 ms, is what shrinking a conflict may always
// take. It may also take an eighth of what the verdict did.
const explanationSteps = 10_000_000

// Explain finds a conflict in an instance that was proved infeasible by other
// means, such as a SAT solver. It takes that proof on trust, though it returns
// an error if it comes across an assignment. Options.MaxSteps is its budget,
// which is small by default.
func Explain(ctx context.Context, instance Instance, options Options) (*Conflict, error) {
	budget := options.MaxSteps
	c, err := begin(ctx, instance, Options{OnProgress: options.OnProgress}, false)
	if err != nil {
		return nil, err
	}
	if budget <= 0 {
		budget = explanationSteps + 10*c.meter.Steps
	}
	var answer solve.Answer
	if c.meter.Within(budget, func() { answer = c.check() }); answer.Verdict == work.Feasible {
		return nil, errors.New("the instance has an assignment, so there is nothing to explain")
	}
	return c.explain(budget), nil
}

func (c *call) conflict() *Conflict {
	if c.options.SkipConflict {
		return nil
	}
	return c.explain(explanationSteps + c.meter.Steps/8 + 10*c.graph.Size())
}

func (c *call) explain(budget int) *Conflict {
	for index := range c.instance.Variables {
		variable := &c.instance.Variables[index]
		if least, found := variable.Takes().Next(0); !found || least > len(variable.Domain) {
			return &Conflict{Values: []int{}, Minimal: true, Reason: impossibleVariable(c.instance, index)}
		}
	}
	conflict := &Conflict{}
	if c.graph == nil {
		for value := range c.instance.Values {
			conflict.Values = append(conflict.Values, value)
		}
	} else {
		c.meter.Within(budget, func() {
			values, minimal := solve.Conflict(c.graph, c.meter)
			for _, value := range values {
				conflict.Values = append(conflict.Values, int(value))
			}
			conflict.Minimal = minimal
		})
	}
	conflict.Reason = reason(c.instance, conflict.Values)
	return conflict
}
