package constraint

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
)

// Circuit is propagate.Store.Circuit, and is documented there.
func Circuit(s *kernel.Store, successors []*kernel.Var) {
	if !s.Owns("Circuit", successors...) {
		return
	}
	if len(successors) > 1 {
		for node, x := range successors {
			x.Remove(node)
		}
	}
	Subcircuit(s, successors)
}

// Subcircuit is propagate.Store.Subcircuit, and is documented there.
func Subcircuit(s *kernel.Store, successors []*kernel.Var) {
	if !s.Owns("Subcircuit", successors...) {
		return
	}
	for _, x := range successors {
		if !x.SetMin(0) || !x.SetMax(len(successors)-1) {
			return
		}
	}
	AllDifferent(s, successors)
	successors = slices.Clone(successors)
	s.Post(&openPaths{successors: successors, nodes: make([]pathNode, len(successors))})
	s.Post(newConnectivity(s, successors))
}

// openPaths keeps a path of fixed successors from closing while a node outside it needs a place. It is the
// rules "check" and "prevent", with their reasons (Francis and Stuckey 2014).
type openPaths struct {
	successors []*kernel.Var

	// The rest is the working memory of a run.
	nodes []pathNode
	// path has the nodes of the path being followed, and arcs its literals.
	path []int
	arcs []kernel.Literal
}

type pathNode struct {
	// next is the successor, or noNode.
	next                    int
	hasPredecessor, visited bool
	onPath                  bool
}

const noNode = -1

func (p *openPaths) Attach(task *kernel.Task) { task.Watch(kernel.Fixed, p.successors...) }

func (p *openPaths) Propagate(_ context.Context, task *kernel.Task) kernel.Outcome {
	p.readArcs()
	for start, n := range p.nodes {
		if n.next != noNode && !n.hasPredecessor && !p.keepOpen(task, start) {
			return kernel.Failed
		}
	}
	// What the paths have not visited lies on cycles.
	for start, n := range p.nodes {
		if n.next != noNode && n.next != start && !n.visited && !p.excludeOthers(task, start) {
			return kernel.Failed
		}
	}
	return kernel.Active
}

func (p *openPaths) readArcs() {
	clear(p.nodes)
	for i, x := range p.successors {
		p.nodes[i].next = noNode
		if x.IsFixed() {
			p.nodes[i].next = x.Min()
			p.nodes[x.Min()].hasPredecessor = true
		}
	}
}

// follow goes along fixed successors, and returns the last node that it had not visited before.
func (p *openPaths) follow(start int) (end int) {
	for _, i := range p.path {
		p.nodes[i].onPath = false
	}
	p.path = p.path[:0]
	p.arcs = p.arcs[:0]
	for i := start; i != noNode && !p.nodes[i].visited; i = p.nodes[i].next {
		p.nodes[i].visited = true
		p.nodes[i].onPath = true
		p.path = append(p.path, i)
		if next := p.nodes[i].next; next != noNode {
			p.arcs = append(p.arcs, p.successors[i].Equals(next))
		}
		end = i
	}
	return end
}

// isLeftOut returns the literal that a node is its own successor.
func (p *openPaths) isLeftOut(i int) kernel.Literal { return p.successors[i].Equals(i) }

// keepOpen forbids the arc that would close the path from start, if a node outside it cannot be left out.
func (p *openPaths) keepOpen(task *kernel.Task, start int) bool {
	end := p.follow(start)
	closing := p.successors[end].Equals(start)
	if p.nodes[end].next != noNode || closing.IsFalse() {
		return true
	}
	for i, n := range p.nodes {
		if !n.onPath && p.isLeftOut(i).IsFalse() {
			task.Because(append(p.arcs, p.isLeftOut(i).Not())...)
			return closing.Not().Enforce()
		}
	}
	return true
}

// excludeOthers leaves out every node that is not on the cycle through start.
func (p *openPaths) excludeOthers(task *kernel.Task, start int) bool {
	end := p.follow(start)
	if p.nodes[end].next != start {
		return true // Two nodes have one successor, which AllDifferent refuses.
	}
	task.Because(p.arcs...)
	for i, n := range p.nodes {
		if !n.onPath && !p.isLeftOut(i).Enforce() {
			return false
		}
	}
	return true
}
