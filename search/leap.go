package search

// leaper asks for ever greater gains while solutions keep coming, so that their number
// does not depend on the size of the objective. What it asks for is a decision, and can be refuted.
type leaper struct {
	job *job
	// cost is that of the latest solution, if there has been one since the reset.
	cost    int
	hasCost bool
	// leap is how much more than the least gain the next dive asks for.
	leap int
}

func (l *leaper) reset() { *l = leaper{job: l.job} }

// note takes the cost of the next solution. A leap is never more than half of what may be left to gain.
func (l *leaper) note(cost int) {
	gain := l.cost - cost
	if l.hasCost && gain > l.leap {
		room := (cost - l.job.leastCost) / 2
		l.leap = min(2*min(gain, room), room)
	} else {
		l.leap /= 2
	}
	l.cost = cost
	l.hasCost = true
}

// ask is a brancher.
func (l *leaper) ask(*State) (Decision, bool) {
	if l.leap <= 0 {
		return Decision{}, false
	}
	decision := decisionOf(l.job.costAtMost(l.cost - 1 - l.leap))
	return decision, decision.splits()
}
