// Package circuit has the propagator behind MiniZinc's circuit and subcircuit.
package circuit

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/propagate"
)

// Post requires that the successors form at most one cycle, apart from the nodes that are
// their own successors. The nodes are numbered from first.
//
// It keeps a path of fixed successors from closing while a node outside it needs a place.
func Post(store *propagate.Store, successors []*propagate.Var, first int) {
	for _, x := range successors {
		if !x.SetMin(first) || !x.SetMax(first+len(successors)-1) {
			return
		}
	}
	store.AllDifferent(successors)
	store.Post(&circuit{successors: slices.Clone(successors), first: first, nodes: make([]node, len(successors))})
}

type circuit struct {
	successors []*propagate.Var
	first      int

	// The rest is the working memory of a run.
	nodes []node
	// path has the nodes of the path being followed, and edges its literals.
	path  []int
	edges []propagate.Literal
}

type node struct {
	// next is the successor, or unknown.
	next                    int
	hasPredecessor, visited bool
	onPath                  bool
}

const unknown = -1

func (p *circuit) Attach(task *propagate.Task) { task.Watch(propagate.Fixed, p.successors...) }

func (p *circuit) Propagate(_ context.Context, task *propagate.Task) propagate.Outcome {
	p.readEdges()
	for start, n := range p.nodes {
		if n.next != unknown && !n.hasPredecessor && !p.keepOpen(task, start) {
			return propagate.Failed
		}
	}
	// What the paths have not visited lies on cycles.
	for start, n := range p.nodes {
		if n.next != unknown && n.next != start && !n.visited && !p.excludeOthers(task, start) {
			return propagate.Failed
		}
	}
	return propagate.Active
}

func (p *circuit) readEdges() {
	clear(p.nodes)
	for i, x := range p.successors {
		p.nodes[i].next = unknown
		if x.IsFixed() {
			p.nodes[i].next = x.Min() - p.first
			p.nodes[x.Min()-p.first].hasPredecessor = true
		}
	}
}

// follow goes along fixed successors, and returns the last node that it had not visited before.
func (p *circuit) follow(start int) (end int) {
	for _, i := range p.path {
		p.nodes[i].onPath = false
	}
	p.path = p.path[:0]
	p.edges = p.edges[:0]
	for i := start; i != unknown && !p.nodes[i].visited; i = p.nodes[i].next {
		p.nodes[i].visited = true
		p.nodes[i].onPath = true
		p.path = append(p.path, i)
		if next := p.nodes[i].next; next != unknown {
			p.edges = append(p.edges, p.successors[i].Equals(next+p.first))
		}
		end = i
	}
	return end
}

// isLeftOut returns the literal that a node is its own successor.
func (p *circuit) isLeftOut(i int) propagate.Literal { return p.successors[i].Equals(i + p.first) }

// keepOpen forbids the edge that would close the path from start, if a node outside it cannot be left out.
func (p *circuit) keepOpen(task *propagate.Task, start int) bool {
	end := p.follow(start)
	closing := p.successors[end].Equals(start + p.first)
	if p.nodes[end].next != unknown || closing.IsFalse() {
		return true
	}
	for i, n := range p.nodes {
		if !n.onPath && p.isLeftOut(i).IsFalse() {
			task.Because(append(p.edges, p.isLeftOut(i).Not())...)
			return closing.Not().Enforce()
		}
	}
	return true
}

// excludeOthers leaves out every node that is not on the cycle through start.
func (p *circuit) excludeOthers(task *propagate.Task, start int) bool {
	end := p.follow(start)
	if p.nodes[end].next != start {
		return true // Two nodes have one successor, which AllDifferent refuses.
	}
	task.Because(p.edges...)
	for i, n := range p.nodes {
		if !n.onPath && !p.isLeftOut(i).Enforce() {
			return false
		}
	}
	return true
}
