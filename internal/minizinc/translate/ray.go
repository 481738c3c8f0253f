package translate

import (
	"context"
	"slices"
	"strings"

	"github.com/goegcc/go-egcc/internal/minizinc/syntax"
	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/search"
)

const (
	// The search for a ray tries steps up to maxRayStep, for at most maxRayNodes nodes.
	// Models that are unbounded by mistake need far less, and the others wait only briefly.
	maxRayStep  = 1 << 16
	maxRayNodes = 10_000
)

// HasRay reports whether it finds a direction in which any solution can move without
// end, ever improving the objective. A model with a ray and a solution is unbounded.
// The model must have been translated without a mistake.
//
// Only variables without bounds can move, and only if all their constraints are linear.
func (p *Problem) HasRay(ctx context.Context, model *syntax.Model) bool {
	objective := model.Goal.Objective
	if model.Goal.Method == syntax.Satisfy || objective.Kind != syntax.VariableKind || !p.bounds(objective).IsFar() {
		return false
	}
	ray := newDirection(model)
	table := newBuiltinTable()
	for i := range model.Constraints {
		constraint := &model.Constraints[i]
		ray.keep(call{Problem: ray.Problem, Constraint: constraint}, table.find(constraint))
	}
	if model.Goal.Method == syntax.Minimize {
		ray.Variable(objective).SetMax(-1)
	} else {
		ray.Variable(objective).SetMin(1)
	}
	result, err := search.First(ctx, ray.Store, search.Options{MaxNodes: maxRayNodes})
	return err == nil && result.Stats.Solutions > 0
}

// direction is a problem whose variables are the steps that those of a model take along a ray.
type direction struct{ *Problem }

func newDirection(model *syntax.Model) direction {
	ray := direction{newProblem()}
	for _, v := range model.Variables {
		step := ray.constant(0)
		if v.Domain == nil {
			step = ray.Store.NewVar(-maxRayStep, maxRayStep)
		}
		ray.views = append(ray.views, &view{variable: step})
	}
	return ray
}

// keep allows only the steps after which a constraint that held still holds.
func (d direction) keep(c call, b builtin) {
	isLinear := strings.HasPrefix(c.Name, "int_") && b.read != nil
	if !isLinear {
		d.pin(c.Arguments)
		return
	}
	s := b.read(c).(sum)
	s.terms = slices.DeleteFunc(s.terms, func(t term) bool { return t.operand.Kind == syntax.IntegerKind })
	if b.mode != required {
		d.pin(c.Arguments[len(c.Arguments)-1:])
	}
	if b.mode == equivalent || s.relation == propagate.NotEqual {
		s.relation = propagate.Equal
	}
	s.imply(c, d.always)
}

func (d direction) pin(values []syntax.Value) {
	for _, value := range values {
		switch value.Kind {
		case syntax.VariableKind:
			d.Variable(value).Fix(0)
		case syntax.ArrayKind:
			d.pin(value.Items)
		}
	}
}
