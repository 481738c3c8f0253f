package kernel

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
)

// Linear constraints in a cycle, such as x < y and y < x, can move each other's bounds
// one step at a time, for as long as the domains are wide. When propagation goes on for
// long, the store traces which constraint moves which bound, and adds up the
// inequalities of a cycle. Their sum says at once where the creeping would end.

const (
	// firstTraceRuns is how many runs, beyond a few for each propagator, may pass before the first trace.
	// It is soonerTraceRuns once a trace has found a contradiction, as a search tends to meet many more.
	// Without that, a choice among time lags on a wide horizon takes 1.4 times as long.
	firstTraceRuns, soonerTraceRuns = 2048, 128
	// A trace lasts for one in traceShare of the runs so far, which bounds its cost, and has at most maxTraceMoves.
	traceShare    = 4
	maxTraceMoves = 1 << 18
	// maxTracedScope leaves out the long sums, whose bounds take too long to compare.
	maxTracedScope = 64
	// cycleStarts is how many of the last moves are followed back. Rounding can hide a contradiction from some.
	cycleStarts = 8
)

// Bounder is a propagator that can name the inequality by which it moves a bound.
type Bounder interface {
	// Bounding returns an inequality in which the variable of the term has the term's sign.
	Bounding(capped Term) (Inequality, bool)
}

// move says that a task lowered the greatest value of a term, whose coefficient is 1 or −1.
type move struct {
	task   *Task
	capped Term
}

// tracer watches one call of Propagate for creeping bounds.
type tracer struct {
	// began is the count of runs at the start of the call. The next trace goes from one count to another.
	began, from, until int
	moves              []move
	bounds             []ints.Span
	// holed lists the variables that holes have been copied into.
	holed      []*Var
	hasRefuted bool
}

func (t *tracer) begin(s *Store) {
	t.began = s.runs
	t.moves = t.moves[:0]
	t.forgetHoleRounds()
	runs := firstTraceRuns
	if t.hasRefuted {
		runs = soonerTraceRuns
	}
	t.schedule(runs + traceShare*len(s.tasks))
}

func (t *tracer) schedule(runs int) {
	t.from = t.began + runs
	t.until = t.from + runs/traceShare
}

// before notes the bounds that a task is about to run on.
func (t *tracer) before(task *Task) {
	t.bounds = t.bounds[:0]
	_, isLinear := task.propagator.(Bounder)
	_, chooses := task.propagator.(Chooser)
	if chooses || (isLinear && len(Scope(task)) <= maxTracedScope) {
		for _, x := range Scope(task) {
			t.bounds = append(t.bounds, ints.Span{Low: x.min, High: x.max})
		}
	}
}

// after notes the bounds that the task has moved, and ends the trace when it is due.
func (t *tracer) after(task *Task) {
	for i, old := range t.bounds {
		x := Scope(task)[i]
		if x.min > old.Low {
			t.moves = append(t.moves, move{task, Term{-1, x}})
		}
		if x.max < old.High {
			t.moves = append(t.moves, move{task, Term{1, x}})
		}
	}
	s := task.store
	if !s.failed && (s.runs >= t.until || len(t.moves) >= maxTraceMoves) {
		s.cutCycles(t.moves)
		t.hasRefuted = t.hasRefuted || s.failed
		t.moves = t.moves[:0]
		t.schedule(2 * (s.runs - t.began))
	}
}

// cutCycles enforces what the cycles behind the last moves add up to.
func (s *Store) cutCycles(moves []move) {
	isMoving := map[*Var]bool{}
	for _, m := range moves {
		isMoving[m.capped.Var] = true
	}
	for end := len(moves); end > max(len(moves)-cycleStarts, 0) && !s.failed; end-- {
		if sum, found := sumCycle(moves[:end], isMoving); found {
			s.enforceCut(sum)
		}
		if bound, found := moves[end-1].latticeCut(isMoving); found {
			s.enforceCut(bound)
		}
	}
	s.cutChoices(moves, isMoving)
}

// sumCycle starts from the inequality of the last move, and replaces each bound that it
// rests on by the inequality that moved it, until at most one variable is left.
func sumCycle(moves []move, isMoving map[*Var]bool) (Inequality, bool) {
	var sum Inequality
	for i, m := range slices.Backward(moves) {
		isFirst := i == len(moves)-1
		if !isFirst && sum.CoefficientOf(m.capped.Var)*m.capped.Coefficient >= 0 {
			continue
		}
		next, found := m.inequality(isMoving)
		if found && !isFirst {
			next, found = sum.eliminate(m.capped.Var, next)
		}
		if !found || len(next.Terms) <= 1 {
			return next, found
		}
		sum = next
	}
	return Inequality{}, false
}

// inequality returns the cause of a move, with the variables that stand still as constants.
func (m move) inequality(isMoving map[*Var]bool) (Inequality, bool) {
	whole, found := m.task.propagator.(Bounder).Bounding(m.capped)
	if !found || whole.CoefficientOf(m.capped.Var)*m.capped.Coefficient <= 0 || !m.isTrusted() {
		return Inequality{}, false
	}
	part := Inequality{Limit: whole.Limit, Premises: whole.Premises}
	for _, t := range whole.Terms {
		if isMoving[t.Var] {
			part.Terms = append(part.Terms, t)
			continue
		}
		least, _ := t.Bounds()
		part.Limit -= least
		part.Premises = append(part.Premises, t.AtLeast(least))
	}
	return part.reduced(), true
}

// isTrusted reports whether the task's constraint may be part of a reason.
func (m move) isTrusted() bool {
	s := m.task.store
	return !s.recording || s.log.trusts(m.task)
}

// enforceCut enforces an inequality of at most one term.
func (s *Store) enforceCut(cut Inequality) {
	if s.recording {
		s.log.blameLiterals(nil, cut.Premises)
	}
	if len(cut.Terms) == 1 {
		cut.Terms[0].AtMost(cut.Limit).Enforce()
	} else if cut.Limit < 0 {
		s.Fail()
	}
}
