package journal

import (
	"context"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Copy is a store on which calls are made again. It maps the original's variables to its own.
type Copy struct {
	Store *kernel.Store
	// variables has the counterpart of each of the original's, by index. It is nil in the original.
	variables []*kernel.Var
	// isRenumbered says that some variable has another index than in the original.
	isRenumbered bool
	// current is the call that is being made, and lacking the first one that could be made only in part, or nil.
	current, lacking *call
	// onUse, if set, is told of each variable that a call asks for.
	onUse func(*kernel.Var)
}

// Replay builds the model again, with every definition and the constraints of some parts.
// The store must not be muted, as its journal is then incomplete.
func (j *Journal) Replay(ctx context.Context, parts []Part) (*Copy, error) {
	isKept := make([]bool, j.calls.length)
	for _, part := range parts {
		for _, position := range part {
			isKept[position] = true
		}
	}
	c := j.newCopy()
	for position, call := range j.calls.all() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if isKept[position] || call.defines {
			j.repeat(call, c)
		}
	}
	return c, nil
}

func (j *Journal) newCopy() *Copy {
	c := &Copy{Store: &kernel.Store{}, variables: make([]*kernel.Var, len(j.store.Vars()))}
	c.Store.SetMuted(true)
	return c
}

func (j *Journal) repeat(call *call, c *Copy) {
	c.current = call
	first := len(c.Store.Vars())
	if call.post != nil {
		call.post(c)
	} else {
		c.Literal(j.changes.at(int(call.change)).literal).Enforce()
	}
	made := c.Store.Vars()[first:]
	counterparts := c.variables[call.firstVariable:call.endVariable]
	if len(made) == len(counterparts) {
		copy(counterparts, made)
		return
	}
	// On other domains a call may need other helping variables.
	c.isRenumbered = true
	if call.defines {
		counterparts[len(counterparts)-1] = made[len(made)-1]
	}
}

// IsOriginal reports whether the call is being made for the first time.
func (c *Copy) IsOriginal() bool { return c.variables == nil }

// LeaveOut says that the current call cannot be made in full, so the copy may have more solutions than it should.
func (c *Copy) LeaveOut() {
	if c.lacking == nil {
		c.lacking = c.current
	}
}

// IsRelaxed reports whether some call could not be made in full.
func (c *Copy) IsRelaxed() bool { return c.lacking != nil }

// IsTwin reports whether a copy of all the parts has the original's variables, in their order, and its solutions.
func (c *Copy) IsTwin() bool {
	return !c.IsRelaxed() && !c.isRenumbered && len(c.Store.Vars()) == len(c.variables) && c.Store.Err() == nil
}

// Var returns the counterpart of a variable. That of one which a dropped constraint had made is free.
func (c *Copy) Var(x *kernel.Var) *kernel.Var {
	if c.IsOriginal() || x == nil {
		return x
	}
	if c.onUse != nil {
		c.onUse(x)
	}
	if c.variables[x.Index()] == nil {
		bounds := kernel.FirstBounds(x)
		c.variables[x.Index()] = c.Store.NewVar(bounds.Low, bounds.High)
	}
	return c.variables[x.Index()]
}

// Vars is [Copy.Var] for a list. The caller must not change the result.
func (c *Copy) Vars(variables []*kernel.Var) []*kernel.Var { return mapAll(c, variables, c.Var) }

// Literal returns a literal on the counterpart of its variable.
func (c *Copy) Literal(literal kernel.Literal) kernel.Literal {
	literal.Var = c.Var(literal.Var)
	return literal
}

// Literals is [Copy.Literal] for a list. The caller must not change the result.
func (c *Copy) Literals(literals []kernel.Literal) []kernel.Literal {
	return mapAll(c, literals, c.Literal)
}

func mapAll[T any](c *Copy, items []T, counterpart func(T) T) []T {
	if c.IsOriginal() {
		return items
	}
	mapped := make([]T, len(items))
	for i, item := range items {
		mapped[i] = counterpart(item)
	}
	return mapped
}
