package egcc

import (
	"context"

	"github.com/goegcc/go-egcc/internal/engine/optimize"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

// Minimize finds a cheapest assignment (Optimal) or proves that there is none.
// Cut short, it returns the best so far (Feasible) with a proven Bound, or
// Unknown if it has none yet. Options.Engine finds the first assignment.
func Minimize(ctx context.Context, instance Instance, options Options) (Result, error) {
	room := newReserve(len(instance.Variables))
	defer room.release()
	c, err := begin(ctx, instance, options, true)
	if err != nil {
		return Result{}, err
	}
	answer := c.check()
	if answer.Verdict != work.Feasible {
		return c.result(answer, room), nil
	}
	report := options.OnImprovement
	if report == nil {
		report = func(int, int) {}
	}
	bound := optimize.Minimize(c.graph, answer.Flows, c.meter, report)
	result := c.result(answer, room)
	result.Bound = bound
	if bound == result.Cost {
		result.Status = Optimal
	}
	return result, nil
}
