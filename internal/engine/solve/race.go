package solve

import (
	"github.com/goegcc/go-egcc/internal/engine/branch"
	"github.com/goegcc/go-egcc/internal/engine/cells"
	"github.com/goegcc/go-egcc/internal/engine/gaps"
	"github.com/goegcc/go-egcc/internal/engine/packs"
	"github.com/goegcc/go-egcc/internal/engine/work"
)

const (
	// leastWalkPasses is the shortest turn that the cell walk is given, in passes over the graph. One cell takes several,
	// so a large piece that branching soon decides never pays for setting the walk up.
	leastWalkPasses = 10
	// Each search on a piece gets one step for searchHandicap of the search before it, which is likelier to answer.
	// Equal shares cost the clique reduction 40% more steps.
	searchHandicap = 3
	// Matching gets this many steps for each of the first search's. It needs a rival only where it would move many copies one by one.
	matchingLead = 10
)

// resumable is an engine that goes on until it has a verdict or the meter stops it, and can then be called again.
type resumable interface {
	Solve() work.Verdict
	Flows() []int
}

// search is an engine that is set up for its first turn, which may never come.
type search struct {
	start  func() resumable
	engine resumable
}

func (s *search) turn(steps int, meter *work.Meter) (answer Answer) {
	if s.engine == nil {
		s.engine = s.start()
	}
	meter.Within(steps, func() { answer.Verdict = s.engine.Solve() })
	if answer.Verdict == work.Feasible {
		answer.Flows = s.engine.Flows()
	}
	return answer
}

// unpacking is an engine on the packed form of a piece.
type unpacking struct {
	resumable
	form *packs.Form
}

func (u unpacking) Flows() []int { return u.form.Unpack(u.resumable.Flows()) }

// race is the engines' progress on one piece.
type race struct {
	Piece
	engine Engine
	// matching is nil unless the piece has gaps of one.
	matching *search
	searches []*search
	cells    *cells.Solver
	// exhausted says that the cell walk has ended without a verdict.
	exhausted bool
}

func newRace(piece Piece, engine Engine, meter *work.Meter) *race {
	r := &race{Piece: piece, engine: engine}
	if engine != Cells {
		r.searches = searchesFor(piece, meter)
	}
	if engine == Auto && gaps.Suits(piece.Graph) {
		r.matching = &search{start: func() resumable { return gaps.New(piece.Graph, piece.Flows, meter) }}
	}
	return r
}

// searchesFor returns the ways to branch on a piece, the most promising first.
func searchesFor(piece Piece, meter *work.Meter) []*search {
	plain := &search{start: func() resumable { return branch.New(piece.Graph, piece.Flows, meter) }}
	form := packs.New(piece.Graph)
	if form == nil {
		return []*search{plain}
	}
	packed := &search{start: func() resumable { return unpacking{branch.New(form.Graph, nil, meter), form} }}
	listed := &search{start: func() resumable { return unpacking{packs.NewSearch(form, meter), form} }}
	switch {
	case form.CanList():
		return []*search{listed, packed, plain}
	case form.IsMostlyPacks():
		return []*search{packed, plain}
	}
	return []*search{plain, packed}
}

// walkHandicap is how many steps branching gets for each of the cell walk's.
// With many values the walk is hardly ever the one that answers, and a share
// that depends on their number alone keeps its bound.
func walkHandicap(values int) int { return 1 + values*values/32 }

func (r *race) turn(steps int, meter *work.Meter) Answer {
	if r.matching != nil {
		if answer := r.matching.turn(matchingLead*steps, meter); answer.Verdict != work.Undecided || meter.Stopped() {
			answer.Engine = Matching
			return answer
		}
	}
	share := steps
	for _, s := range r.searches {
		if answer := s.turn(share, meter); answer.Verdict != work.Undecided || meter.Stopped() {
			answer.Engine = Branch
			return answer
		}
		share /= searchHandicap
	}
	if r.engine == Auto {
		steps /= walkHandicap(r.Values)
	}
	if r.engine == Branch || len(r.Tallies) > 0 || r.exhausted || steps < leastWalkPasses*r.Size() || meter.Stopped() {
		return Answer{}
	}
	return r.walkTurn(steps, meter)
}

// isStruggling reports whether branching fails often on the piece, and is not just slow because of its size.
func (r *race) isStruggling() bool {
	for _, s := range r.searches {
		if solver, branches := s.engine.(*branch.Solver); branches && solver.IsDiving() {
			return false
		}
	}
	return true
}

func (r *race) walkTurn(steps int, meter *work.Meter) Answer {
	if r.cells == nil {
		r.cells = cells.New(r.Graph, r.Flows, meter)
	}
	answer := Answer{Engine: Cells}
	meter.Within(steps, func() {
		answer.Verdict = r.cells.Solve()
		r.exhausted = !meter.Stopped()
	})
	if answer.Verdict == work.Feasible {
		answer.Flows = r.cells.Flows()
	}
	return answer
}
