package propagate

import (
	"context"
	"fmt"
	"slices"
)

// patientRuns is how many runs of a sliding sum, and some more for each variable,
// may pass between checks that its windows agree. Fewer slows the usual models,
// whose domains are too narrow to creep.
const patientRuns, patientRunsPerVariable = 1000, 16

// SlidingSum requires that every run of window consecutive variables add up to
// between low and high. It is bounds consistent on each window by itself.
// It is an error if the magnitudes in a window could add up to more than [Limit].
func (s *Store) SlidingSum(variables []*Var, window, low, high int) {
	if !s.owns("SlidingSum", variables...) {
		return
	}
	if err := checkWindows(variables, window); err != nil {
		s.reject("SlidingSum", err)
		return
	}
	if window > len(variables) {
		return
	}
	if low > high || low > Limit || high < -Limit {
		s.fail()
		return
	}
	p := &slidingSum{variables: slices.Clone(variables), window: window, low: max(low, -Limit), high: min(high, Limit)}
	for _, x := range variables {
		p.widest = max(p.widest, x.max-x.min)
	}
	s.Post(p)
}

func checkWindows(variables []*Var, window int) error {
	if window < 1 {
		return fmt.Errorf("the window %d is not positive", window)
	}
	if window > len(variables) {
		return nil
	}
	reach := 0
	for i, x := range variables {
		if i >= window {
			reach -= variables[i-window].magnitude()
		}
		reach += x.magnitude()
		if reach > Limit {
			return fmt.Errorf("%w: the window that ends at position %d could pass %d", ErrOverflow, i, Limit)
		}
	}
	return nil
}

// slidingSum rolls one sum over the windows between the first and the last variable that changed.
type slidingSum struct {
	variables         []*Var
	window, low, high int
	// widest is the greatest width that a variable had when the constraint was posted.
	widest int
	// runs counts, reversibly, the runs on wide domains since the windows were last found to agree.
	runs int
	// terms is the working memory of a reason.
	terms []term
}

func (p *slidingSum) Attach(task *Task) { task.Track(BoundsChanged, p.variables...) }

func (p *slidingSum) Propagate(ctx context.Context, task *Task) Outcome {
	if p.widest > patientRuns {
		if outcome := p.stopCreeping(ctx, task); outcome != Active {
			return outcome
		}
	}
	starts := p.changedWindows(task)
	sum := sumBounds(p.windowAt(starts.low))
	for start := starts.low; ; start++ {
		rise := p.high - sum.low
		fall := sum.high - p.low
		if rise < 0 || fall < 0 {
			task.Note(start)
			return Failed
		}
		window := p.windowAt(start)
		if min(rise, fall) < min(p.widest, sum.high-sum.low) {
			if len(window) > pollInterval && ctx.Err() != nil {
				return Interrupted
			}
			task.Note(start)
			for _, x := range window {
				term{1, x}.shrink(rise, fall)
			}
			sum = sumBounds(window)
		}
		if start >= starts.high {
			return Active
		}
		leaving := window[0]
		entering := p.variables[start+p.window]
		sum.low += entering.min - leaving.min
		sum.high += entering.max - leaving.max
	}
}

// Explain gives the reason of the sum over the noted window.
func (p *slidingSum) Explain(reason *Reason, change Literal) {
	if reason.Note() == allWindows {
		reason.addDomains(p.variables...)
		return
	}
	window := p.windowAt(reason.Note())
	p.terms = p.terms[:0]
	changed := 0
	for _, x := range window {
		p.terms = append(p.terms, term{1, x})
		if x == change.Var {
			changed++
		}
	}
	if changed > 1 { // A sum explains only a variable that it has once.
		reason.addDomains(window...)
		return
	}
	sum := linearForm{terms: p.terms, low: p.low, high: p.high}
	sum.Explain(reason, change)
}

func (p *slidingSum) windowAt(start int) []*Var { return p.variables[start : start+p.window] }

// changedWindows returns the starts of the first and the last window in which a variable has changed.
func (p *slidingSum) changedWindows(task *Task) span {
	first := len(p.variables) - 1
	last := 0
	for i := range task.Changed() {
		first = min(first, i)
		last = max(last, i)
	}
	return span{max(first-p.window+1, 0), min(last, len(p.variables)-p.window)}
}

func sumBounds(variables []*Var) (sum span) {
	for _, x := range variables {
		sum.low += x.min
		sum.high += x.max
	}
	return sum
}
