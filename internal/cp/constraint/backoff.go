package constraint

import "github.com/goegcc/go-egcc/internal/cp/kernel"

// maxVainRuns is the number of runs in vain from which a backoff skips no more. A greater
// one saves time where a check is of no use, and is slower to notice where it has become so.
const maxVainRuns = 32

// backoff skips runs of a costly check while it finds nothing. Other propagators must keep the constraint meanwhile.
// Without it, project schedules and vehicle routes take twice as long.
type backoff struct {
	store             *kernel.Store
	vainRuns, waiting int
}

// skips reports whether this run should do nothing. Outside a search none does.
func (b *backoff) skips() bool {
	if b.store.Depth() == 0 {
		return false
	}
	b.waiting--
	return b.waiting >= 0
}

// note ends a run that was quadratic in so many things. The more those are, the longer it waits.
func (b *backoff) note(wasVain bool, size int) {
	const sizePerSkip = 64 // Without the longer wait, a schedule of 3,000 jobs takes a quarter longer.
	b.vainRuns = min(b.vainRuns+1, maxVainRuns)
	if !wasVain {
		b.vainRuns = 0
	}
	b.waiting = b.vainRuns * (1 + size/sizePerSkip)
}
