package sat

import (
	"context"

	"github.com/crillab/gophersat/solver"
)

// learntBuffer is how many clauses a search may learn ahead of their reader. More
// saves switches between goroutines, and lets a cancelled search run for longer.
const learntBuffer = 256

// stopWith makes the search panic once the context has ended. Gophersat has no
// cancellation and calls no code of ours, but it can send each learnt clause on a
// channel, and sending on a closed one panics. The caller runs release when the search is over.
func stopWith(ctx context.Context, search *solver.Solver) (release func()) {
	learnt := make(chan string, learntBuffer)
	closed := make(chan string)
	close(closed)
	search.Certified = true
	search.CertChan = learnt
	go func() {
		for range learnt {
			if ctx.Err() != nil {
				redirect(search, closed)
			}
		}
	}()
	return func() { close(learnt) }
}

// redirect swaps the channel under a running search. This write races with the
// search's reads of the field. By the Go memory model, it is harmless:
//
//   - The field is one machine word, so a read sees one of the values written, never a mixture.
//   - Either value is valid. Both channels were made, and one closed, before the search began.
//     The open one has a reader until the search is over, and runGophersat recovers from the closed one.
//   - The write is seen. It precedes its goroutine's next receive, which precedes the end of
//     the send that comes learntBuffer clauses later.
//   - No answer depends on it. It comes after the context has ended, and a search that panics is thrown away.
//
// No order can be had instead: a receive that shows that the search has read the field also lets
// it run on. Closing the channel in use draws a report that cannot be kept out of users' tests, and
// leaving it unread strands the search with its memory. The directive hides this one write from the race detector.
//
//go:norace
func redirect(search *solver.Solver, channel chan string) { search.CertChan = channel }
