package search

import "github.com/goegcc/go-egcc/propagate"

const (
	// phaseFailures is the least length of a phase of complete search. Each phase
	// costs one propagation of the nogoods at the root.
	phaseFailures = 200
	// The neighbourhoods get between these multiples of the complete search's work: more
	// while they find better solutions, and less while a proof is all that is missing.
	leastShare, greatestShare = 0.15, 2.0
)

// optimizer is branch and bound. If the search is free, phases of it alternate with neighbourhood search.
type optimizer struct {
	*job
	tree     *tree
	schedule *schedule
	// leap is how much more than the least improvement the next dive asks for.
	leap int
	// improver is nil until there is a solution.
	improver *improver
	// began is the work when the search began, and improvedAt that when the improver last succeeded.
	began, improvedAt int
	// effort is that of the next probe, which is due when the work reaches probeAt.
	effort, probeAt int
}

func (j *job) optimize() error {
	o := &optimizer{job: j, tree: newTree(j), began: j.work(), effort: 1}
	o.tree.isWhole = true
	o.tree.begin()
	o.schedule = newSchedule(o.tree, o.leapAhead)
	if !j.options.isFree() || o.tree.learner == nil {
		return o.prove(unlimited)
	}
	for !j.result.Complete {
		if err := o.round(); err != nil {
			return err
		}
	}
	return nil
}

// round is a phase of complete search, and then one of neighbourhood search.
func (o *optimizer) round() error {
	o.tree.end()
	if err := o.probe(); err != nil {
		return err
	}
	start := o.work()
	o.tree.begin()
	if err := o.prove(phaseFailures); err != nil || o.result.Complete || !o.result.Solution.exists() {
		return err
	}
	o.tree.end()
	if o.improver == nil {
		o.improver = newImprover(o.job)
		o.improvedAt = o.work()
	}
	solutions := o.Stats.Solutions
	err := o.improver.run(int(o.share() * float64(o.work()-start)))
	if o.Stats.Solutions > solutions {
		o.improvedAt = o.work()
	}
	o.tree.demand = o.costAtMost(o.cost(o.result.Solution) - 1)
	return err
}

// share is the improver's work for each unit of the complete search's. It falls once the
// improver has gone without success for as long as it took to reach its last one.
func (o *optimizer) share() float64 {
	progress := 2 * float64(o.improvedAt-o.began) / float64(o.work()-o.began)
	return max(leastShare, greatestShare*min(progress*progress, 1))
}

// probe lets the constraints work at the root each time the work has doubled, and has the next turn follow their hints.
func (o *optimizer) probe() error {
	if o.result.Solution.exists() {
		o.costAtMost(o.cost(o.result.Solution)).Enforce()
	}
	if o.work() < o.probeAt {
		_, err := o.Store.Propagate(o.ctx)
		return err
	}
	possible, err := o.Store.Probe(o.ctx, o.effort)
	if possible {
		o.noteLeastCost()
	}
	if o.effort > 1 {
		o.schedule.addTrial(o.schedule.byHints)
	}
	o.effort *= 2
	o.probeAt = 2 * o.work()
	return err
}

// prove takes turns of the complete search until it has failed so many times, or is over.
func (o *optimizer) prove(failures int) error {
	start := o.Stats.Failures
	for o.Stats.Failures-start < failures && !o.result.Complete {
		if err := o.takeSuggestion(); err != nil {
			return err
		}
		if err := o.takeTurn(o.schedule.next()); err != nil {
			return err
		}
	}
	return nil
}

func (o *optimizer) takeSuggestion() error {
	if o.options.Suggest == nil {
		return nil
	}
	values := o.options.Suggest()
	if err := validateValues("Suggest", values, o.Store); err != nil {
		return err
	}
	o.schedule.suggest(values)
	return nil
}

// takeTurn goes on from solution to better solution, until the turn's failures are used up.
func (o *optimizer) takeTurn(turn turn) error {
	o.leap = 0
	start := o.Stats.Failures
	for streak := 0; ; streak++ {
		ending, err := o.tree.walk(turn.brancher, turn.failures-(o.Stats.Failures-start))
		if err != nil {
			return err
		}
		if ending == solved {
			o.leap = nextLeap(o.leap, streak, o.improve(o.readSolution()))
			if !o.tree.improveOn(o.cost(o.result.Solution)) {
				ending = exhausted
			}
		}
		if ending == exhausted {
			o.result.Complete = true
			return nil
		}
		if ending == paused || turn.isTrial {
			o.schedule.restart()
			return nil
		}
	}
}

// improve takes a better solution, and returns by how much the cost fell.
func (j *job) improve(solution Solution) (gain int) {
	if j.result.Solution.exists() {
		gain = j.cost(j.result.Solution) - j.cost(solution)
	}
	j.accept(solution)
	if j.options.OnImprovement != nil {
		j.options.OnImprovement(solution)
	}
	return gain
}

// nextLeap doubles the gain that is asked for while solutions keep coming, so that their
// number does not depend on the size of the objective.
func nextLeap(leap, streak, gain int) int {
	if streak == 0 || gain <= leap {
		return leap / 2
	}
	return 2 * min(gain, propagate.Limit/2)
}

// leapAhead is a brancher that asks for the leap, but for no more than half of what may be left to gain.
func (o *optimizer) leapAhead(*State) (Decision, bool) {
	return o.leapFrom(o.result.Solution, o.leap)
}

func (j *job) leapFrom(best Solution, leap int) (Decision, bool) {
	if leap == 0 {
		return Decision{}, false
	}
	cost := j.cost(best) - 1
	leap = min(leap, (cost-j.leastCost+1)/2)
	decision := decisionOf(j.costAtMost(cost - leap))
	return decision, decision.splits()
}
