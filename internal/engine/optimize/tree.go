package optimize

import (
	"cmp"
	"github.com/goegcc/go-egcc/internal/engine/lagrange"
	"math"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// The first round's cutoff lies this share of the way from the root's bound to the best cost.
	// Without a dive that cost is far off, and a low cutoff is what leads repairs to the best: a quarter quicker on real ballots.
	firstReach, firstReachWithoutDive = 0.15, 1.0 / 64
	// Each round reaches this many times as far. The tree grows so quickly with the
	// cutoff that the earlier rounds together cost a fraction of the last.
	reachGrowth = 3
	// Where each unit of cost multiplies the tree, as in large schools, that would be too far ever to end. So if going
	// all the way is forecast at over fullWork times the last round's steps, the next aims at workGrowth times those.
	workGrowth, fullWork = 3, 16
)

const (
	// lanes does not depend on the threads, so that the answer does not either. Each has its own flow and relaxation.
	lanes = 2
	// A turn has this many steps for each amount: some dozens of nodes. Shorter ones leave a barren
	// subtree sooner and keep both lanes busy, but less often get deep enough to find a factor.
	turnStepsPerAmount = 2000
	// maxOpenAmounts is the open subtrees times the graph's size from which the search stops opening more. Each takes a few bytes.
	maxOpenAmounts = 1 << 25
)

// tree is the hybrid best-first search of one piece (Allouche, de Givry, Katsirelos, Schiex
// and Zytnicki, 2015). In each turn the open subtrees are dealt to the lanes, which search
// them depth first, the lowest bound first, and hand back what is left when the turn ends.
type tree struct {
	// The first lane holds the piece's best factor and its bound.
	*search
	lanes   []*search
	team    work.Team
	threads int
	root    node
}

// round is how far above the root's bound a round has searched, and in how many steps.
type round struct {
	reach, steps float64
}

// finish searches by iterative deepening: in rounds, each for a cost some way above the proven bound.
// A low cutoff fixes most edges at once, and a round that fails raises the bound.
func (s *search) finish(threads int) {
	t := tree{search: s, lanes: []*search{s}, team: s.meter.NewTeam(lanes), threads: threads}
	t.root = node{bound: s.bound, relaxed: s.relaxed, state: s.saveState(s.relaxed)}
	reach := firstReachWithoutDive * float64(s.cost-s.bound)
	if s.relaxed {
		reach = firstReach * float64(s.cost-s.bound)
	}
	var earlier round
	for !s.isOver() {
		s.cutoff = s.cost - s.unit
		if reach < float64(s.cutoff-t.root.bound) {
			s.cutoff = max(s.bound, s.roundDown(t.root.bound+int(reach)))
		}
		latest := t.searchRound()
		reach = min(reach*reachGrowth, t.affordableReach(earlier, latest))
		earlier = latest
	}
}

// affordableReach forecasts the steps of a round as exponential in its reach, from the last two.
func (t *tree) affordableReach(earlier, latest round) float64 {
	if earlier.steps == 0 || latest.steps <= max(earlier.steps, float64(t.turnSteps()/2)) {
		return math.Inf(1)
	}
	reachPerDoubling := (latest.reach - earlier.reach) / math.Log2(latest.steps/earlier.steps)
	left := float64(t.cost-t.unit-t.root.bound) - latest.reach
	if left <= float64(reachPerDoubling*math.Log2(fullWork)) {
		return math.Inf(1)
	}
	return latest.reach + float64(reachPerDoubling*math.Log2(workGrowth))
}

// searchRound finds the cheapest factor up to the cutoff, or raises the bound above that.
func (t *tree) searchRound() round {
	start, reach := t.meter.Steps, t.cutoff-t.root.bound
	t.repairs = throttle{}
	open := []subtree{{node: t.root}}
	for !t.isRoundOver() {
		open = t.turn(open)
		open = slices.DeleteFunc(open, func(own subtree) bool { return own.bound > t.cutoff })
		bound := t.cutoff + 1
		for _, own := range open {
			bound = min(bound, own.bound)
		}
		t.raiseBound(bound)
		if inner := t.rescaled(); inner != nil {
			inner.finish(t.threads)
		}
	}
	return round{float64(reach), float64(t.meter.Steps - start)}
}

func (t *tree) turnSteps() int { return turnStepsPerAmount * t.Size() }

// turn works on the open subtrees for a while, and returns those that are open then.
func (t *tree) turn(open []subtree) (left []subtree) {
	slices.SortStableFunc(open, func(a, b subtree) int { return cmp.Compare(a.estimate, b.estimate) })
	if len(open)*t.Size() > maxOpenAmounts {
		// Those near the cutoff are soon closed, which frees their memory.
		slices.Reverse(open)
	}
	for len(t.lanes) < min(len(open), len(t.team)) {
		t.lanes = append(t.lanes, t.newLane(t.team[len(t.lanes)]))
	}
	hands := make([][]subtree, len(t.team))
	for index, own := range open {
		hands[index%len(hands)] = append(hands[index%len(hands)], own)
	}
	for _, lane := range t.lanes[1:] {
		lane.offer(t.best)
		lane.bound = t.bound
		lane.cutoff = t.cutoff
	}
	t.team.Round(t.threads, func(lane int) {
		if len(hands[lane]) > 0 {
			hands[lane] = t.lanes[lane].work(hands[lane], t.turnSteps())
		}
	})
	t.pool()
	return slices.Concat(hands...)
}

// pool gives the first lane the best factor, and every lane the others' experience of branching.
func (t *tree) pool() {
	for _, lane := range t.lanes {
		t.offer(lane.best)
		for _, other := range t.lanes {
			if other != lane {
				other.pseudoCosts.learnFrom(&lane.pseudoCosts)
			}
		}
		lane.pseudoCosts.news = lane.pseudoCosts.news[:0]
	}
}

// newLane returns a second search of the same piece, which reports nothing.
func (s *search) newLane(meter *work.Meter) *search {
	lane := newSearch(s.Graph, slices.Clone(s.best), meter, func(int, int) {})
	lane.box.propagate()
	lane.hulls.StartFrom(s.hulls)
	lane.pseudoCosts = s.pseudoCosts.clone()
	lane.failedDives = s.failedDives
	if s.relaxation != nil {
		lane.relaxation = lagrange.New(s.Graph, meter)
	}
	return lane
}

// work searches subtrees in order for about this many steps, and returns those that are left.
func (s *search) work(hand []subtree, steps int) (left []subtree) {
	s.deadline = s.meter.Steps + steps
	for ; len(hand) > 0 && s.meter.Steps < s.deadline; hand = hand[1:] {
		s.postponed = nil
		s.resume(hand[0])
		if s.meter.Stopped() {
			break
		}
		left = append(left, s.postponed...)
	}
	return append(left, hand...)
}

// resume searches a subtree, which any lane may have postponed.
func (s *search) resume(own subtree) {
	if own.bound > s.cutoff {
		return
	}
	defer s.box.undo(s.box.mark())
	own.path = s.box.follow(own.path)
	s.restoreState(own.state)
	if own.side == (side{}) {
		s.explore(own.node, rootSweeps/2)
		return
	}
	s.exploreSide(own.node, own.side)
}
