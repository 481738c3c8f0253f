package relax

import (
	"container/heap"
	"math"
)

const (
	// greatestProofShare is the prover's work for one of the improver's, once that has long gone without success.
	// With a share that is fixed, hard rosters end 1.3 times as far from their bounds.
	greatestProofShare = 3
	// mostPlungeWork, about a sixth of a second, ends a plunge, so that the improver gets its turn.
	mostPlungeWork = 1e8
	// Past maxSavedBytes, an open node starts from the root's prices and not from its parent's.
	maxSavedBytes = 256 << 20
	// Past maxOpenNodes, about 100 MB, further nodes are given up, and with them the proof.
	maxOpenNodes = 1 << 19
)

var proofEffort = effort{leastSweeps: 4, mostSweeps: 30, tolerance: 0.2, mostResidual: 0.1}

// prover is best-first branch and bound, which plunges from each node that it takes up.
type prover struct {
	open     openNodes
	hasBegun bool
	// givenUp is the least bound of the nodes that are neither closed nor open.
	givenUp          int
	savedBytes, work int
	costs            pseudoCosts
}

// node is a part of the search.
type node struct {
	// path is nil at the root.
	path  *path
	depth int
	// bound is proved, and value is an estimate of the relaxation. Both are the parent's until the node is solved.
	bound int
	value float64
	// start is the state of the master to solve it from, or nil for that of the root. It takes savedBytes.
	start      *snapshot
	savedBytes int
}

// path is the last decision on the way to a node, and those before it.
type path struct {
	branch
	before *path
}

func (n node) child(b branch) node {
	return node{path: &path{b, n.path}, depth: n.depth + 1, bound: n.bound, value: n.value}
}

// openNodes is a heap, with the least bound first and then the deepest.
type openNodes []node

func (o openNodes) Len() int      { return len(o) }
func (o openNodes) Swap(i, j int) { o[i], o[j] = o[j], o[i] }
func (o *openNodes) Push(n any)   { *o = append(*o, n.(node)) }

func (o openNodes) Less(i, j int) bool {
	if o[i].bound != o[j].bound {
		return o[i].bound < o[j].bound
	}
	return o[i].depth > o[j].depth
}

func (o *openNodes) Pop() any {
	last := len(*o) - 1
	n := (*o)[last]
	(*o)[last] = node{}
	*o = (*o)[:last]
	return n
}

func (r *Relaxation) isProofDue() bool {
	p := &r.prover
	if !r.root.isAccurate() || (p.hasBegun && len(p.open) == 0) {
		return false
	}
	stall := 1 - float64(r.improver.improvedAt)/float64(r.Steps())
	return float64(p.work) < greatestProofShare*stall*stall*float64(r.improver.work)
}

// prove takes up the open node of least bound.
func (r *Relaxation) prove() error {
	p := &r.prover
	if !p.hasBegun {
		p.hasBegun = true
		p.givenUp = math.MaxInt
		p.open = openNodes{{bound: r.root.bound, value: r.root.value}}
	}
	n := heap.Pop(&p.open).(node)
	p.savedBytes -= n.savedBytes
	if err := r.below(func() error { return r.plunge(n) }); err != nil {
		return err
	}
	bound := min(p.givenUp, r.cutoff()+1)
	if len(p.open) > 0 {
		bound = min(bound, p.open[0].bound)
	}
	r.raiseBound(bound)
	return nil
}

// leaveOpen adds a node that is to start from the present state of the master.
func (r *Relaxation) leaveOpen(n node) {
	p := &r.prover
	if len(p.open) == maxOpenNodes {
		p.givenUp = min(p.givenUp, n.bound)
		return
	}
	if p.savedBytes < maxSavedBytes {
		start := r.save()
		n.start, n.savedBytes = &start, r.master.SavedBytes()
		p.savedBytes += n.savedBytes
	}
	heap.Push(&p.open, n)
}

// plunge goes down from a node until it is closed, and leaves the other side of each decision open.
func (r *Relaxation) plunge(n node) error {
	if n.start == nil {
		n.start = &r.root.snapshot
	}
	r.restore(*n.start)
	for step := n.path; step != nil; step = step.before {
		step.literal.Enforce()
	}
	n.start, n.savedBytes = nil, 0
	for end := r.Steps() + min(r.Steps(), mostPlungeWork); r.Steps() <= end; {
		if isOpen, err := r.solveNode(&n); !isOpen || err != nil {
			return err
		}
		b, found := r.chooseBranch()
		if !found {
			_, isExhausted, err := r.complete()
			if !isExhausted {
				r.prover.givenUp = min(r.prover.givenUp, n.bound)
			}
			return err
		}
		r.leaveOpen(n.child(b.opposite()))
		n = n.child(b)
		b.literal.Enforce()
	}
	r.leaveOpen(n)
	return nil
}

// solveNode raises the bound of a node, and reports whether it may still hold a better solution.
func (r *Relaxation) solveNode(n *node) (isOpen bool, err error) {
	if n.bound > r.cutoff() {
		return false, nil
	}
	r.enforceCutoff(r.cutoff())
	o, err := r.solve(proofEffort, r.cutoff())
	if o.isRefuted {
		o.Value = float64(r.cutoff() + 1)
	}
	if n.path != nil {
		r.prover.costs.note(n.path.branch, o.Value-n.value)
	}
	n.value = o.Value
	if o.isRefuted || err != nil {
		return false, err
	}
	// Rosters take about a fifth longer to prove without this.
	if _, err := r.round(r.cutoff()); err != nil {
		return false, err
	}
	dual, possible, err := r.tighten(r.cutoff())
	if !possible || err != nil {
		return false, err
	}
	n.bound = max(n.bound, dual.Ceiling())
	return true, nil
}
