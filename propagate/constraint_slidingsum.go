package propagate

import (
	"context"
	"fmt"
	"slices"
)

// SlidingSum requires that every run of window consecutive variables add up to
// between low and high. It is bounds consistent on each window by itself.
// It is an error if the magnitudes in a window could add up to more than [Limit].
func (s *Store) SlidingSum(variables []*Var, window, low, high int) {
	if !s.owns("SlidingSum", variables...) {
		return
	}
	if window < 1 {
		s.reject("SlidingSum", fmt.Errorf("the window %d is not positive", window))
		return
	}
	if window > len(variables) {
		return
	}
	reach := 0
	for i, x := range variables {
		if i >= window {
			reach -= variables[i-window].magnitude()
		}
		if reach += x.magnitude(); reach > Limit {
			s.reject("SlidingSum", fmt.Errorf("%w: the window that ends at position %d could pass %d", ErrOverflow, i, Limit))
			return
		}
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

// slidingSum rolls one sum over the windows between the first and the last variable that changed.
type slidingSum struct {
	variables         []*Var
	window, low, high int
	widest            int
}

func (p *slidingSum) Attach(task *Task) { task.Track(BoundsChanged, p.variables...) }

func (p *slidingSum) Propagate(ctx context.Context, task *Task) Outcome {
	first, last := len(p.variables), -1
	for i := range task.Changed() {
		first, last = min(first, i), max(last, i)
	}
	first, last = max(first-p.window+1, 0), min(last, len(p.variables)-p.window)
	least, greatest := sumBounds(p.variables[first : first+p.window])
	for start := first; ; start++ {
		rise, fall := p.high-least, greatest-p.low
		if rise < 0 || fall < 0 {
			return Failed
		}
		window := p.variables[start : start+p.window]
		if slack := min(rise, fall); slack < p.widest && slack < greatest-least {
			if len(window) > pollInterval && ctx.Err() != nil {
				return Interrupted
			}
			for _, x := range window {
				term{1, x}.shrink(rise, fall)
			}
			least, greatest = sumBounds(window)
		}
		if start >= last {
			return Active
		}
		leaving, entering := window[0], p.variables[start+p.window]
		least, greatest = least-leaving.min+entering.min, greatest-leaving.max+entering.max
	}
}

func sumBounds(variables []*Var) (least, greatest int) {
	for _, x := range variables {
		least, greatest = least+x.min, greatest+x.max
	}
	return least, greatest
}
