package search

// objectiveProbe is objective probing. It asks for ever greater gains while solutions keep coming, so that
// their number does not depend on the size of the objective. What it asks for is a decision, and can be refuted.
// Job shops and open shops take twice as long without it.
type objectiveProbe struct {
	job *job
	// cost is that of the latest solution, if there has been one since the reset.
	cost    int
	hasCost bool
	// step is how much more than the least gain the next dive asks for.
	step int
}

func (p *objectiveProbe) reset() { *p = objectiveProbe{job: p.job} }

// note takes the cost of the next solution. A step is never more than half of what may be left to gain.
func (p *objectiveProbe) note(cost int) {
	gain := p.cost - cost
	if p.hasCost && gain > p.step {
		room := (cost - p.job.leastCost) / 2
		p.step = min(2*min(gain, room), room)
	} else {
		p.step /= 2
	}
	p.cost = cost
	p.hasCost = true
}

// ask is a brancher.
func (p *objectiveProbe) ask(*State) (Decision, bool) {
	if p.step <= 0 {
		return Decision{}, false
	}
	decision := decisionOf(p.job.costAtMost(p.cost - 1 - p.step))
	return decision, decision.splits()
}
