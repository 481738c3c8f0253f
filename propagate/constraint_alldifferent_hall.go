package propagate

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/bitset"
	"github.com/goegcc/go-egcc/internal/engine/strong"
)

// hallSets is Régin's filter for all-different, among the variables that are not
// fixed. It runs after distinctValues, which deals with the fixed ones.
//
// A Hall set is k variables with only k values, which the others must avoid. Each
// of them has at most k values, so larger domains stay out of the matching, and
// their width costs nothing.
type hallSets struct {
	members []hallMember
	// small and large are the free variables that may and may not be in a Hall set.
	small, large []*hallMember
	// sizes counts the variables by the size of their domains.
	sizes []int
	// owners maps each matched value to its variable's position in small.
	owners    ownerMap
	unmatched []int32
	// searches numbers the searches for an augmenting path.
	searches int
	graph    strong.Graph

	records records[hallRecord]
	reason  hallReason
}

// hallMember is a variable with its matched value, which outlives backtracking as a first guess.
type hallMember struct {
	x     *Var
	value int
	// visited is the latest search that reached it.
	visited int
}

func newHallSets(variables []*Var) *hallSets {
	p := &hallSets{sizes: make([]int, len(variables)+1), owners: newOwnerMap(variables)}
	p.reason.outside = bitset.New(len(variables))
	p.reason.joining = bitset.New(len(variables))
	for _, x := range variables {
		p.members = append(p.members, hallMember{x: x, value: x.min})
	}
	return p
}

func (p *hallSets) Attach(task *Task) {
	task.SetPriority(Costly)
	for _, member := range p.members {
		task.Watch(DomainChanged, member.x)
	}
}

func (p *hallSets) Propagate(ctx context.Context, task *Task) Outcome {
	largest := p.largestHallSet()
	if largest == 0 {
		return Stable
	}
	p.partition(largest)
	outcome := p.match(ctx, task)
	if outcome == Stable {
		p.prune(task)
	}
	for _, member := range p.small {
		p.owners.set(member.value, nobody)
	}
	return outcome
}

// largestHallSet returns the greatest k, short of all the free variables, such that k of them have at most k values.
func (p *hallSets) largestHallSet() (largest int) {
	clear(p.sizes)
	for i := range p.members {
		p.sizes[min(p.members[i].x.Size(), len(p.members))]++
	}
	free := len(p.members) - p.sizes[1]
	fitting := 0
	for size := 2; size < free; size++ {
		fitting += p.sizes[size]
		if fitting >= size {
			largest = size
		}
	}
	return largest
}

func (p *hallSets) partition(largest int) {
	p.small = p.small[:0]
	p.large = p.large[:0]
	for i := range p.members {
		member := &p.members[i]
		if size := member.x.Size(); size > largest {
			p.large = append(p.large, member)
		} else if size > 1 {
			p.small = append(p.small, member)
		}
	}
}

// match gives each small variable its own value.
func (p *hallSets) match(ctx context.Context, task *Task) Outcome {
	p.unmatched = p.unmatched[:0]
	for i, member := range p.small {
		if member.x.Contains(member.value) && p.owners.get(member.value) == nobody {
			p.owners.set(member.value, int32(i))
		} else {
			p.unmatched = append(p.unmatched, int32(i))
		}
	}
	for _, i := range p.unmatched {
		if len(p.small) > pollInterval && ctx.Err() != nil {
			return Interrupted
		}
		p.searches++
		if !p.augment(i) {
			p.record(task, p.small[i].x)
			return Failed
		}
	}
	return Stable
}

// augment gives a variable a value that is unmatched, or whose owner can move on.
func (p *hallSets) augment(i int32) bool {
	member := p.small[i]
	member.visited = p.searches
	for value := range member.x.Values() {
		if p.owners.get(value) == nobody {
			p.take(i, value)
			return true
		}
	}
	for value := range member.x.Values() {
		owner := p.owners.get(value)
		if p.small[owner].visited != p.searches && p.augment(owner) {
			p.take(i, value)
			return true
		}
	}
	return false
}

func (p *hallSets) take(i int32, value int) {
	p.small[i].value = value
	p.owners.set(value, i)
}

// components returns the strong components of the graph in which a variable points
// to the owners of its values. One more node, the last, owns the unmatched values and
// points to every variable. The variables outside its component form Hall sets.
func (p *hallSets) components() []int32 {
	spare := int32(len(p.small))
	p.graph.Reset()
	for _, member := range p.small {
		for value := range member.x.Values() {
			owner := p.owners.get(value)
			if owner == nobody {
				// The variable is in that node's component, whatever its other values are.
				p.graph.AddArc(spare)
				break
			}
			p.graph.AddArc(owner)
		}
		p.graph.EndNode()
	}
	for i := range spare {
		p.graph.AddArc(i)
	}
	p.graph.EndNode()
	return p.graph.Components()
}

// prune removes each value of a Hall set from the variables outside its component.
func (p *hallSets) prune(task *Task) {
	components := p.components()
	spare := components[len(p.small)]
	if !slices.ContainsFunc(components, func(component int32) bool { return component != spare }) {
		return
	}
	p.record(task, nil)
	for i, member := range p.small {
		for value := range member.x.Values() {
			owner := p.owners.get(value)
			if owner != nobody && components[owner] != spare && components[owner] != components[i] {
				member.x.Remove(value)
			}
		}
	}
	for i, member := range p.small {
		if components[i] == spare {
			continue
		}
		for _, other := range p.large {
			other.x.Remove(member.value)
		}
	}
}
