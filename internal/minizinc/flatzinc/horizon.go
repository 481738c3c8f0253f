package flatzinc

import (
	"context"

	"github.com/goegcc/go-egcc/propagate"
)

// far is the size past which an outer bound stands for infinity. An unbounded
// variable really ends at propagate.Limit, so nothing may be concluded from such a bound.
const far = propagate.Limit / 2

// horizon notes whether the search has met the end of the integers, after which
// exhausting it proves nothing about a model with unbounded variables.
type horizon struct{ reached bool }

func (h *horizon) confine(x *propagate.Var, low, high int) {
	h.reached = h.reached || (low > x.Max() && x.Max() > far) || (high < x.Min() && x.Min() < -far)
	keepBetween(x, low, high)
}

// lookout tells the horizon when all that is left of an unbounded variable is far away.
type lookout struct {
	x       *propagate.Var
	horizon *horizon
}

func (p *lookout) Attach(task *propagate.Task) {
	task.SetPriority(propagate.Instant)
	task.Watch(propagate.BoundsChanged, p.x)
}

func (p *lookout) Propagate(context.Context, *propagate.Task) propagate.Outcome {
	if magnitude(p.x) <= far {
		return propagate.Entailed
	}
	p.horizon.reached = p.horizon.reached || p.x.Min() > far || p.x.Max() < -far
	return propagate.Stable
}
