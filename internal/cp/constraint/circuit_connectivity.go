package constraint

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/explain"
	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/bitset"
)

// connectivity looks at the possible arcs from a root, which is a node that must be on the circuit.
// A node that the root cannot reach is left out. And no arc leads from a node back to a
// dominator, which every path from the root to it has passed already.
//
// It need not look for nodes that cannot reach the root: AllDifferent removes the arcs into them.
type connectivity struct {
	successors []*kernel.Var
	backoff    backoff

	// The rest is working memory. hasFound says that the run has changed a domain.
	hasFound bool
	// order lists the nodes that a walk has reached, and rank has their positions in it.
	order, rank []int
	unreached   bitset.Set
	// dominator has the nearest dominator of each node, and doubtful the nodes for which that is not the root.
	dominator []int
	doubtful  bitset.Set
	// Each node's descendants in the tree of dominators have the numbers that follow its own.
	number, descendants []int
	// values lists all nodes, and absent has those that a reason denies to one of them.
	values []int
	absent bitset.Set
}

func newConnectivity(s *kernel.Store, successors []*kernel.Var) *connectivity {
	count := len(successors)
	p := &connectivity{
		successors: successors, backoff: backoff{store: s},
		rank: make([]int, count), dominator: make([]int, count), number: make([]int, count), descendants: make([]int, count),
		unreached: bitset.New(count), doubtful: bitset.New(count), absent: bitset.New(count),
	}
	for node := range count {
		p.values = append(p.values, node)
	}
	return p
}

func (p *connectivity) Attach(task *kernel.Task) {
	task.SetPriority(kernel.Last)
	task.Watch(kernel.DomainChanged, p.successors...)
}

// Propagate takes two roots, since a root cannot tell that the graph hangs together only by itself.
func (p *connectivity) Propagate(_ context.Context, task *kernel.Task) kernel.Outcome {
	if p.backoff.skips() {
		return kernel.Stable
	}
	first, last := noNode, noNode
	for node, x := range p.successors {
		if x.IsFixed() || x.Contains(node) {
			continue
		}
		if first == noNode {
			first = node
		}
		last = node
	}
	p.hasFound = false
	if first != noNode && p.filter(task, first) && last != first {
		p.filter(task, last)
	}
	p.backoff.note(!p.hasFound, len(p.successors))
	return kernel.Active
}

func (p *connectivity) filter(task *kernel.Task, root int) bool {
	p.walk(root, root, kernel.Window)
	task.Note(p.noteOf(root, root))
	for node := range p.unreached.All() {
		p.hasFound = p.hasFound || !p.successors[node].Equals(node).IsTrue()
		if !p.successors[node].Fix(node) {
			return false
		}
	}
	p.findDominators()
	p.numberTree()
	for _, node := range p.order {
		if p.doubtful.Has(node) && !p.removeArcsBack(task, root, node) {
			return false
		}
	}
	return true
}

// walk goes breadth first from the root, and never enters the avoided node. Each node's parent is its first guess at a dominator.
func (p *connectivity) walk(root, avoided int, window func(x *kernel.Var, first int) uint) {
	p.unreached.Fill(len(p.successors))
	p.unreached.Remove(root)
	p.unreached.Remove(avoided)
	p.order = append(p.order[:0], root)
	for rank := 0; rank < len(p.order); rank++ {
		node := p.order[rank]
		p.rank[node] = rank
		for word, unreached := range p.unreached {
			if unreached == 0 {
				continue
			}
			first := word * ints.WordBits
			for next := range ints.ValuesOf(first, uint(unreached)&window(p.successors[node], first)) {
				p.unreached.Remove(next)
				p.dominator[next] = node
				p.order = append(p.order, next)
			}
		}
	}
}

// findDominators lifts each guess until it dominates all of the node's predecessors (Cooper, Harvey and Kennedy 2001).
func (p *connectivity) findDominators() {
	root := p.order[0]
	clear(p.doubtful)
	for _, node := range p.order[1:] {
		if p.dominator[node] != root {
			p.doubtful.Add(node)
		}
	}
	for hasChanged := true; hasChanged; {
		hasChanged = false
		for _, node := range p.order {
			hasChanged = p.liftSuccessors(node) || hasChanged
		}
	}
}

func (p *connectivity) liftSuccessors(node int) (hasChanged bool) {
	for word, doubtful := range p.doubtful {
		if doubtful == 0 {
			continue
		}
		first := word * ints.WordBits
		for next := range ints.ValuesOf(first, uint(doubtful)&kernel.Window(p.successors[node], first)) {
			common := p.commonDominator(node, p.dominator[next])
			hasChanged = hasChanged || common != p.dominator[next]
			p.dominator[next] = common
			if common == p.order[0] {
				p.doubtful.Remove(next)
			}
		}
	}
	return hasChanged
}

func (p *connectivity) commonDominator(a, b int) int {
	for a != b {
		if p.rank[a] > p.rank[b] {
			a = p.dominator[a]
		} else {
			b = p.dominator[b]
		}
	}
	return a
}

// numberTree numbers the tree of dominators in preorder. It counts the descendants twice: up to place them, and again as it does.
func (p *connectivity) numberTree() {
	clear(p.descendants)
	for _, node := range slices.Backward(p.order[1:]) {
		p.descendants[p.dominator[node]] += 1 + p.descendants[node]
	}
	root := p.order[0]
	p.number[root] = 0
	p.descendants[root] = 0
	for _, node := range p.order[1:] {
		parent := p.dominator[node]
		p.number[node] = p.number[parent] + 1 + p.descendants[parent]
		p.descendants[parent] += 1 + p.descendants[node]
		p.descendants[node] = 0
	}
}

func (p *connectivity) removeArcsBack(task *kernel.Task, root, node int) bool {
	x := p.successors[node]
	for next := range x.Values() {
		distance := p.number[node] - p.number[next]
		if next == root || distance <= 0 || distance > p.descendants[next] {
			continue
		}
		p.hasFound = true
		task.Note(p.noteOf(root, next))
		if !x.Remove(next) {
			return false
		}
	}
	return true
}

// noteOf says that the changed node cannot be reached from the root without entering the avoided one.
func (p *connectivity) noteOf(root, avoided int) int { return root*len(p.successors) + avoided }

// Explain names the missing arcs from what the root reached to the rest.
func (p *connectivity) Explain(reason *kernel.Reason, _ kernel.Literal) {
	root, avoided := reason.Note()/len(p.successors), reason.Note()%len(p.successors)
	p.walk(root, avoided, func(x *kernel.Var, first int) uint { return kernel.PastWindow(reason, x, first) })
	reason.Add(p.successors[root].Differs(root))
	for _, node := range p.order {
		x := p.successors[node]
		for word, unreached := range p.unreached {
			p.absent[word] = unreached & int(kernel.RootWindow(reason, x, word*ints.WordBits))
		}
		explain.AddAbsences(reason, x, p.values, p.absent)
	}
}
