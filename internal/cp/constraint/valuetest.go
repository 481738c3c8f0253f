package constraint

import (
	"context"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// maxTestedSize is the largest domain whose values are tested by propagators. Each wakes
// at every change of the variable, so on a larger domain two clauses are faster.
const maxTestedSize = 12

func (f *linearForm) isSmallValueTest() bool {
	return len(f.terms) == 1 && f.low == f.high && f.terms[0].Var.Size() <= maxTestedSize
}

// valueTest says that truth is ifEqual just if x = value, and else the other of 0 and 1. Unlike two clauses, it tells
// the relaxation that truth is a function of x. Without it, workloads take 1.4 times as long to prove.
type valueTest struct {
	truth, x       *kernel.Var
	ifEqual, value int
}

// testsValueNote tags the change to truth.
const testsValueNote = 1

func newValueTest(truth *kernel.Var, tested kernel.Literal) *valueTest {
	p := &valueTest{truth: truth, x: tested.Var, ifEqual: 1, value: tested.Low}
	if tested.Outside {
		p.ifEqual = 0
	}
	return p
}

func (p *valueTest) Attach(task *kernel.Task) {
	task.SetPriority(kernel.Instant)
	task.Watch(kernel.DomainChanged, p.truth, p.x)
}

func (p *valueTest) Propagate(_ context.Context, task *kernel.Task) kernel.Outcome {
	switch {
	case p.truth.IsFixed() && p.truth.Min() == p.ifEqual:
		return entailedIf(p.x.Fix(p.value))
	case p.truth.IsFixed():
		return entailedIf(p.x.Remove(p.value))
	case !p.x.Contains(p.value):
		task.Note(testsValueNote)
		return entailedIf(p.truth.Remove(p.ifEqual))
	case p.x.IsFixed():
		task.Note(testsValueNote)
		return entailedIf(p.truth.Fix(p.ifEqual))
	}
	return kernel.Stable
}

func (p *valueTest) Explain(reason *kernel.Reason, change kernel.Literal) {
	cause := p.truth.Equals(p.ifEqual)
	if reason.Note() == testsValueNote {
		cause = p.x.Equals(p.value)
	}
	cause.Outside = change.Outside
	reason.Add(cause)
}
