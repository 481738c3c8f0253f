package search

const (
	// phaseFailures is the least length of a phase of complete search. Each phase
	// costs one propagation of the nogoods at the root, and a longer one keeps the others waiting.
	phaseFailures = 200
	// The neighbourhoods get between these multiples of the complete search's work: more
	// while they find better solutions, and less while a proof is all that is missing.
	// With a fixed share of 1, reaching a given cost takes a quarter longer.
	leastShare, greatestShare = 0.15, 2.0
)

// optimizer is branch and bound. If the search is free, phases of it alternate with the relaxation and with neighbourhood search.
type optimizer struct {
	*job
	tree     *tree
	schedule *schedule
	probe    objectiveProbe
	relaxer  *relaxer
	// improver is nil until there is a solution.
	improver *improver
	// improvedAt is the effort when the improver last succeeded.
	improvedAt int
	// tightening is how hard the constraints work next at the root, which is due when the effort reaches tightenAt.
	tightening, tightenAt int
}

func (j *job) optimize() error {
	o := &optimizer{job: j, tree: newTree(j), probe: objectiveProbe{job: j}, tightening: 1}
	o.tree.isWhole = true
	o.tree.begin()
	o.relaxer = newRelaxer(o.tree)
	o.schedule = newSchedule(o.tree, o.probe.ask)
	if !o.tree.isFree() {
		return o.prove(unlimited)
	}
	for !j.result.Complete {
		if err := o.round(); err != nil {
			return err
		}
	}
	return nil
}

// round is a phase of complete search, one of the relaxation, and one of neighbourhood search.
func (o *optimizer) round() error {
	if err := o.tighten(); err != nil {
		return err
	}
	start := o.effort()
	if err := o.prove(phaseFailures); err != nil {
		return err
	}
	if o.result.Complete || (!o.result.Solution.exists() && !o.relaxer.isDue()) {
		return nil
	}
	// The nogoods take a strict improvement for granted, so they rest while the others work.
	o.tree.end()
	phase := o.effort() - start
	if err := o.relaxer.run(); err != nil || o.result.Complete {
		return err
	}
	if o.result.Solution.exists() && !o.relaxer.isLeading() {
		if err := o.explore(phase); err != nil {
			return err
		}
	}
	if o.result.Solution.exists() {
		o.tree.cutoff = o.costAtMost(o.cost(o.result.Solution) - 1)
	}
	o.tree.begin()
	o.costAtMost(o.leastCost - 1).Not().Enforce()
	return nil
}

// explore gives the improver its share for so much work of the complete search. The
// share falls once it has gone without success for as long as its last one took to reach.
func (o *optimizer) explore(work int) error {
	if o.improver == nil {
		o.improver = newImprover(o.job)
		o.improvedAt = o.effort()
	}
	progress := min(2*float64(o.improvedAt)/float64(o.effort()), 1)
	share := max(greatestShare*progress*progress, leastShare)
	solutions := o.Stats.Solutions
	err := o.improver.run(int(share * float64(work)))
	if o.Stats.Solutions > solutions {
		o.improvedAt = o.effort()
	}
	return err
}

// tighten lets the constraints work at the root each time the work has doubled, and has the next turn follow their hints.
func (o *optimizer) tighten() error {
	if o.effort() < o.tightenAt {
		return nil
	}
	_, err := o.kernel().Tighten(o.ctx, o.tightening)
	if o.tightening > 1 {
		o.schedule.addTrial(o.schedule.byHints)
	}
	o.tightening *= 2
	o.tightenAt = 2 * o.effort()
	return err
}

// prove takes turns of the complete search until it has failed so many times, or is over.
func (o *optimizer) prove(failures int) error {
	start := o.Stats.Failures
	for o.Stats.Failures-start < failures && !o.result.Complete && !o.tree.isDueToPause() {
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
	o.probe.reset()
	start := o.Stats.Failures
	for {
		ending, err := o.tree.walk(turn.brancher, turn.failures-(o.Stats.Failures-start))
		if err != nil {
			return err
		}
		if ending == solved && !o.takeSolution() {
			ending = exhausted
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

// takeSolution leaves the solution that the store is at, and returns false if there can be no better.
func (o *optimizer) takeSolution() bool {
	o.improve(o.readSolution())
	cost := o.cost(o.result.Solution)
	o.probe.note(cost)
	return o.tree.improveOn(cost)
}

// improve takes a better solution.
func (j *job) improve(solution Solution) {
	j.accept(solution)
	if j.options.OnImprovement != nil {
		j.options.OnImprovement(solution)
	}
}
