package propagatetest_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/goegcc/go-egcc/propagate"
	"github.com/goegcc/go-egcc/propagate/propagatetest"
)

func ExampleCheck() {
	// 2x + 2y − 3z = 1 keeps its solutions, but is not domain consistent.
	constraint := propagatetest.Constraint{
		Domains: [][]int{{0, 1, 2, 3}, {0, 1, 2, 3}, {1, 2, 3}},
		Holds:   func(v []int) bool { return 2*v[0]+2*v[1]-3*v[2] == 1 },
		Post: func(store *propagate.Store, x []*propagate.Var) {
			store.Linear([]int{2, 2, -3}, x, propagate.Equal, 1)
		},
	}
	fmt.Println(propagatetest.Check(constraint, 1))
	constraint.Consistency = propagatetest.Domain
	fmt.Println(propagatetest.Check(constraint, 1))
	// Output:
	// <nil>
	// propagatetest: seed 1, domains [[0 1 2 3] [0 1 2 3] [1 2 3]], steps [post]: x2=2 has no support but was left in [[0 1 2 3] [0 1 2 3] [1 2 3]]
}

// less is x < y, with one fault.
type less struct {
	x, y    *propagate.Var
	fault   string
	ceiling int
}

func (p *less) Attach(task *propagate.Task) {
	task.Watch(propagate.BoundsChanged, p.y)
	if p.fault != "misses an event" {
		task.Watch(propagate.BoundsChanged, p.x)
	}
}

func (p *less) Propagate(_ context.Context, task *propagate.Task) propagate.Outcome {
	if p.fault == "forgets the trail" {
		p.ceiling = min(p.ceiling, p.y.Max())
	} else {
		task.Set(&p.ceiling, p.y.Max())
	}
	p.x.SetMax(p.ceiling - 1)
	p.y.SetMin(p.x.Min() + 1)
	switch p.fault {
	case "prunes too much":
		p.x.Remove(p.y.Min())
	case "is entailed too soon":
		return propagate.Entailed
	}
	return propagate.Stable
}

func checkLess(fault string, claim propagatetest.Consistency) error {
	return propagatetest.Check(propagatetest.Constraint{
		Domains:     [][]int{{0, 1, 2, 3, 4}, {0, 1, 2, 3, 4}},
		Holds:       func(v []int) bool { return v[0] < v[1] },
		Post:        func(s *propagate.Store, x []*propagate.Var) { s.Post(&less{x[0], x[1], fault, 4}) },
		Consistency: claim,
	}, 1)
}

func TestFindsEachKindOfFault(t *testing.T) {
	assert.NoError(t, checkLess("", propagatetest.Domain))
	assert.ErrorContains(t, checkLess("prunes too much", propagatetest.Sound), "was lost")
	assert.ErrorContains(t, checkLess("forgets the trail", propagatetest.Sound), "was lost")
	assert.ErrorContains(t, checkLess("is entailed too soon", propagatetest.Sound), "is no solution")
	assert.ErrorContains(t, checkLess("misses an event", propagatetest.Bounds), "has no support")
}

func TestRefusesWhatItCannotEnumerate(t *testing.T) {
	constraint := propagatetest.Constraint{Domains: slices.Repeat([][]int{{0, 1}}, 70)}
	assert.ErrorContains(t, propagatetest.Check(constraint, 1), "needs both")
	constraint.Holds = func([]int) bool { return true }
	constraint.Post = func(*propagate.Store, []*propagate.Var) {}
	assert.ErrorContains(t, propagatetest.Check(constraint, 1), "more than")
}

// explainedLess is x < y with reasons, which may have one fault.
type explainedLess struct {
	x, y  *propagate.Var
	fault string
}

func (p *explainedLess) Attach(task *propagate.Task) { task.Watch(propagate.BoundsChanged, p.x, p.y) }

func (p *explainedLess) Propagate(_ context.Context, task *propagate.Task) propagate.Outcome {
	p.x.SetMax(p.y.Max() - 1)
	if p.fault == "gives nothing at once" {
		task.Because()
	} else {
		task.Because(p.x.AtLeast(p.x.Min()))
	}
	p.y.SetMin(p.x.Min() + 1)
	return propagate.Stable
}

func (p *explainedLess) Explain(reason *propagate.Reason, change propagate.Literal) {
	switch p.fault {
	case "says too little":
		reason.Add(p.y.AtMost(change.High + 2))
	case "reads the present":
		reason.Add(p.y.AtMost(p.y.Max()))
	default:
		reason.Add(p.y.AtMost(change.High + 1))
	}
}

// checkReasons hides y behind a variable of Post's own if asked to.
func checkReasons(fault string, hidesY bool) error {
	return propagatetest.Check(propagatetest.Constraint{
		Domains: [][]int{{0, 1, 2, 3, 4}, {0, 1, 2, 3, 4}},
		Holds:   func(v []int) bool { return v[0] < v[1] },
		Post: func(store *propagate.Store, variables []*propagate.Var) {
			y := variables[1]
			if hidesY {
				y = store.NewVar(0, 4)
				store.Sum(nil, variables[1:], y)
			}
			store.Post(&explainedLess{x: variables[0], y: y, fault: fault})
		},
	}, 1)
}

func TestFindsEachKindOfWrongReason(t *testing.T) {
	for _, hidesY := range []bool{false, true} {
		assert.NoError(t, checkReasons("", hidesY))
		assert.ErrorContains(t, checkReasons("says too little", hidesY), "does not imply")
		assert.ErrorContains(t, checkReasons("gives nothing at once", hidesY), "does not imply")
		assert.ErrorContains(t, checkReasons("reads the present", hidesY), "did not hold")
	}
}
