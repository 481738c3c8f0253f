package propagate

import "context"

const (
	// denseOwners is how many values for each variable an array of owners may have.
	denseOwners = 64
	nobody      = -1
	// finished is the order of a vertex whose component is complete.
	finished = Limit
)

// hallSets is Régin's filter for all-different, among the variables that are not
// fixed. It runs after distinctValues, which deals with the fixed ones.
//
// A Hall set is k variables with only k values, which the others must avoid. Each
// of them has at most k values, so larger domains stay out of the matching, and
// their width costs nothing.
type hallSets struct {
	vertices []vertex
	// small and large are the free variables that may and may not be in a Hall set.
	small, large []int32
	sizes        []int
	owners       ownerMap
	stack        []int32
	clock        int
}

// vertex is a variable with its matched value, which outlives backtracking as a first guess.
type vertex struct {
	x     *Var
	value int
	// order and low are the numbers of Tarjan's search.
	order, low int
	// escapes says that some other matching gives up this value for one that is now unmatched.
	escapes bool
	visit   int
}

func newHallSets(variables []*Var) *hallSets {
	p := &hallSets{sizes: make([]int, len(variables)+1)}
	all := span{Limit, -Limit}
	for _, x := range variables {
		p.vertices = append(p.vertices, vertex{x: x, value: x.min})
		all = span{min(all.low, x.min), max(all.high, x.max)}
	}
	if all.size() <= denseOwners*len(variables) {
		p.owners = ownerMap{base: all.low, dense: make([]int32, all.size())}
	} else {
		p.owners = ownerMap{sparse: map[int]int32{}}
	}
	return p
}

func (p *hallSets) Attach(task *Task) {
	task.SetPriority(Costly)
	for _, v := range p.vertices {
		task.Watch(DomainChanged, v.x)
	}
}

func (p *hallSets) Propagate(ctx context.Context, _ *Task) Outcome {
	if p.partition(); len(p.small) == 0 {
		return Stable
	}
	outcome := p.match(ctx)
	if outcome == Stable {
		p.prune()
	}
	for _, i := range p.small {
		p.owners.set(p.vertices[i].value, nobody)
	}
	return outcome
}

// partition finds the greatest k, short of all the free variables, such that k of them have at most k values.
func (p *hallSets) partition() {
	clear(p.sizes)
	for i := range p.vertices {
		p.sizes[min(p.vertices[i].x.Size(), len(p.vertices))]++
	}
	largest, count := 0, 0
	for size := 2; size < len(p.vertices)-p.sizes[1]; size++ {
		if count += p.sizes[size]; count >= size {
			largest = size
		}
	}
	p.small, p.large = p.small[:0], p.large[:0]
	for i := 0; largest > 0 && i < len(p.vertices); i++ {
		if size := p.vertices[i].x.Size(); size > largest {
			p.large = append(p.large, int32(i))
		} else if size > 1 {
			p.small = append(p.small, int32(i))
		}
	}
}

// match gives each small variable its own value.
func (p *hallSets) match(ctx context.Context) Outcome {
	unmatched := p.stack[:0]
	for _, i := range p.small {
		v := &p.vertices[i]
		v.order = 0
		if v.x.Contains(v.value) && p.owners.get(v.value) == nobody {
			p.owners.set(v.value, i)
		} else {
			unmatched = append(unmatched, i)
		}
	}
	p.stack = unmatched[:0]
	for _, i := range unmatched {
		if len(p.small) > pollInterval && ctx.Err() != nil {
			return Interrupted
		}
		if p.clock++; !p.augment(i) {
			return Failed
		}
	}
	return Stable
}

func (p *hallSets) augment(i int32) bool {
	v := &p.vertices[i]
	v.visit = p.clock
	for value := range v.x.Values() {
		if p.owners.get(value) == nobody {
			p.take(i, value)
			return true
		}
	}
	for value := range v.x.Values() {
		if owner := p.owners.get(value); p.vertices[owner].visit != p.clock && p.augment(owner) {
			p.take(i, value)
			return true
		}
	}
	return false
}

func (p *hallSets) take(i int32, value int) {
	p.vertices[i].value = value
	p.owners.set(value, i)
}

func (p *hallSets) prune() {
	for _, i := range p.small {
		if p.vertices[i].order == 0 {
			p.connect(i, 1)
		}
	}
	for _, i := range p.small {
		if v := &p.vertices[i]; !v.escapes {
			for _, other := range p.large {
				p.vertices[other].x.Remove(v.value)
			}
		}
	}
}

// connect is Tarjan's search, in which a variable points to the owners of its values.
// An arc into a complete component that does not escape is a value of a Hall set, and goes.
func (p *hallSets) connect(i int32, order int) (nextOrder int) {
	v := &p.vertices[i]
	v.order, v.low, v.escapes = order, order, false
	nextOrder = order + 1
	p.stack = append(p.stack, i)
	for value := range v.x.Values() {
		owner := p.owners.get(value)
		if owner == nobody {
			v.escapes = true
			continue
		}
		w := &p.vertices[owner]
		if w.order == 0 {
			nextOrder = p.connect(owner, nextOrder)
		}
		v.escapes = v.escapes || w.escapes
		if w.order != finished {
			v.low = min(v.low, w.low)
		} else if !w.escapes {
			v.x.Remove(value)
		}
	}
	for v.low == order && v.order != finished {
		w := &p.vertices[p.stack[len(p.stack)-1]]
		p.stack = p.stack[:len(p.stack)-1]
		w.order, w.escapes = finished, v.escapes
	}
	return nextOrder
}

// ownerMap maps a value to the variable that is matched to it, or to nobody.
type ownerMap struct {
	base int
	// Both hold the owner plus one, so that they start out empty.
	dense  []int32
	sparse map[int]int32
}

func (m *ownerMap) get(value int) int32 {
	if m.sparse != nil {
		return m.sparse[value] - 1
	}
	return m.dense[value-m.base] - 1
}

func (m *ownerMap) set(value int, owner int32) {
	switch {
	case m.sparse == nil:
		m.dense[value-m.base] = owner + 1
	case owner == nobody:
		delete(m.sparse, value)
	default:
		m.sparse[value] = owner + 1
	}
}
