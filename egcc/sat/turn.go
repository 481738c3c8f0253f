package sat

import (
	"context"

	"github.com/goegcc/go-egcc/egcc"
)

// answer is the outcome of [Solver.Solve]. The zero value is Unknown.
type answer struct {
	status egcc.Status
	model  []bool
	err    error
}

func (a answer) unpack() (egcc.Status, []bool, error) { return a.status, a.model, a.err }

// turn lets one search run at a time. Unlike a mutex, it can be waited for with a context.
type turn chan struct{}

func newTurn() turn { return make(turn, 1) }

// take waits for the turn, and reports false if the context ends first.
func (t turn) take(ctx context.Context) bool {
	select {
	case t <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

func (t turn) release() { <-t }

// finish runs a search, and releases the turn when that is over. If the context
// ends first, it returns Unknown at once and leaves the search to wind down.
func (t turn) finish(ctx context.Context, search func() answer) answer {
	answers := make(chan answer, 1)
	go func() {
		defer t.release()
		answers <- search()
	}()
	select {
	case found := <-answers:
		return found
	case <-ctx.Done():
		return answer{}
	}
}
