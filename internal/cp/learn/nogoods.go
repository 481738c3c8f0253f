package learn

import (
	"cmp"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Clause database reduction: the store of nogoods is halved when it is full. It grows a little each time, up to a ceiling,
// so that short searches propagate fast and long ones forget less. Without that, proofs of 100,000 failures take 1.3 times as long.
const (
	firstNogoodLimit = 4000
	nogoodLimitStep  = 500
	lastNogoodLimit  = 60_000
	// maxNogoodCells bounds the literals of all nogoods, at 4 bytes each.
	maxNogoodCells = 6 << 20
	// maxClock is when the ranks are wound back, so that they fit their cells.
	maxClock = 1 << 30
)

// nogoodStore keeps each nogood as the clause that forbids it.
type nogoodStore struct {
	kernel.ClauseSet
	log          *kernel.Log
	count, limit int
	// clock counts failures. A nogood's rank is the time of its last use.
	clock int32
	// scratch has the codes of the clause being built.
	scratch []kernel.Code
}

func (n *nogoodStore) isFull() bool { return n.count >= n.limit || n.Cells() >= maxNogoodCells }

// use notes that a nogood took part in a failure.
func (n *nogoodStore) use(clause kernel.ClauseID) { n.SetRank(clause, n.clock) }

// internAt is intern for a literal that may be decided already.
func (n *nogoodStore) internAt(literal kernel.Literal) kernel.Code {
	c := n.Intern(literal)
	switch {
	case !n.IsOpen(c):
	case literal.IsTrue():
		n.Assume(c, n.log.Root+int(n.log.LevelOf(literal)))
	case literal.IsFalse():
		n.Assume(c.Not(), n.log.Root+int(n.log.LevelOf(literal.Not())))
	}
	return c
}

// learn adds a nogood whose facts, latest first, are all true but the first. It enforces the opposite of that.
func (n *nogoodStore) learn(nogood []kernel.Fact) {
	n.clock++
	n.scratch = n.scratch[:0]
	for _, f := range nogood {
		n.scratch = append(n.scratch, n.internAt(f.Not()))
	}
	if len(nogood) == 1 {
		nogood[0].Not().Enforce()
		return
	}
	clause := n.Add(n.scratch)
	n.count++
	n.use(clause)
	n.log.Imply(clause, n.scratch[0])
}

// reduce keeps the half of the nogoods that were used last, and those that are the cause of an
// event. It copies them into a new set, which leaves the unused atoms behind.
func (n *nogoodStore) reduce() {
	old := n.ClauseSet
	survivors := n.survivors()
	n.ClauseSet = kernel.ClauseSet{}
	n.count = len(survivors)
	n.limit = min(n.limit+nogoodLimitStep, lastNogoodLimit)
	copier := clauseCopier{from: &old, to: n, codes: slices.Repeat([]kernel.Code{notCopied}, old.CodeCount())}
	for _, c := range old.DecidedAt(n.log.Root) {
		copier.copyRootFact(c)
	}
	moved := make(map[kernel.ClauseID]kernel.ClauseID, len(survivors))
	for _, clause := range survivors {
		moved[clause] = copier.copyClause(clause)
	}
	n.log.RenumberNogoods(moved, copier.codes)
	if n.clock >= maxClock {
		n.windBack(maxClock / 2)
	}
}

func (n *nogoodStore) windBack(failures int32) {
	n.clock -= failures
	for clause := range n.From(0) {
		n.SetRank(clause, max(n.Rank(clause)-failures, 0))
	}
}

// survivors lists the nogoods to keep, oldest first.
func (n *nogoodStore) survivors() []kernel.ClauseID {
	ranked := slices.Collect(n.From(0))
	slices.SortFunc(ranked, func(first, second kernel.ClauseID) int {
		return cmp.Or(cmp.Compare(n.Rank(second), n.Rank(first)), cmp.Compare(second, first))
	})
	var kept []kernel.ClauseID
	cells := 0
	for _, clause := range ranked[:len(ranked)/2] {
		cells += len(n.Codes(clause))
		if cells > maxNogoodCells/2 {
			break
		}
		kept = append(kept, clause)
	}
	for i := range n.log.Events {
		if nogood, found := n.log.Events[i].Cause.Nogood(); found {
			kept = append(kept, nogood)
		}
	}
	slices.Sort(kept)
	return slices.Compact(kept)
}

const notCopied kernel.Code = -1

// clauseCopier copies clauses into a set that numbers its atoms differently.
type clauseCopier struct {
	from *kernel.ClauseSet
	to   *nogoodStore
	// codes has the new code of each old one.
	codes []kernel.Code
}

func (c *clauseCopier) copyCode(old kernel.Code) kernel.Code {
	if c.codes[old] == notCopied {
		c.codes[old] = c.to.internAt(c.from.Literal(old))
	}
	return c.codes[old]
}

// copyRootFact keeps an atom that was decided at the root, unless a later bound has overtaken it.
func (c *clauseCopier) copyRootFact(old kernel.Code) {
	literal := c.from.Literal(old)
	root := kernel.RootDomain(literal.Var)
	isHole := literal.Outside && root.Min < literal.Low && literal.High < root.Max
	if isHole || literal.Low == root.Min || literal.High == root.Max {
		c.copyCode(old)
	}
}

func (c *clauseCopier) copyClause(clause kernel.ClauseID) kernel.ClauseID {
	codes := c.to.scratch[:0]
	for _, old := range c.from.Codes(clause) {
		codes = append(codes, c.copyCode(old))
	}
	c.to.scratch = codes
	copied := c.to.Add(codes)
	c.to.SetRank(copied, c.from.Rank(clause))
	return copied
}
