package propagate

import (
	"cmp"
	"context"
	"slices"
)

// Automaton reads a sequence of values. States are any integers. A state may have
// several transitions on one value, or none, which rejects the sequence.
type Automaton struct {
	Start       int
	Accepting   []int
	Transitions []Transition
}

// Transition leads from one state to another on reading a value.
type Transition struct {
	From, Value, To int
}

// Regular requires that the automaton accept the values of the variables, read in
// order. It is domain consistent, and takes space for each transition at each position.
func (s *Store) Regular(variables []*Var, automaton Automaton) {
	if !s.owns("Regular", variables...) {
		return
	}
	if len(variables) == 0 {
		if !slices.Contains(automaton.Accepting, automaton.Start) {
			s.fail()
		}
		return
	}
	s.Post(newRegular(variables, automaton))
}

// arc is a transition, with its states and its value numbered from 0.
type arc struct{ from, symbol, to int32 }

// layer has the arcs that can read one variable. The first live of them are on a path from start to acceptance.
type layer struct {
	x     *Var
	arcs  []arc
	live  int
	dirty bool
}

// regular unrolls the automaton into layers, and revises only those next to a change.
type regular struct {
	layers []layer
	// alphabet has the value of each symbol, in increasing order.
	alphabet []int
	// alive has a set of states before each layer and after the last, each of stateWords words.
	alive      []int
	stateWords int

	dirty                           []int
	allowed, symbols, sources, ends bitset
}

func newRegular(variables []*Var, automaton Automaton) *regular {
	numbers := map[int]int32{automaton.Start: 0}
	number := func(state int) int32 {
		if _, known := numbers[state]; !known {
			numbers[state] = int32(len(numbers))
		}
		return numbers[state]
	}
	p := &regular{}
	var arcs []arc
	for _, t := range slices.SortedFunc(slices.Values(automaton.Transitions), func(a, b Transition) int { return cmp.Compare(a.Value, b.Value) }) {
		if len(p.alphabet) == 0 || p.alphabet[len(p.alphabet)-1] != t.Value {
			p.alphabet = append(p.alphabet, t.Value)
		}
		arcs = append(arcs, arc{number(t.From), int32(len(p.alphabet) - 1), number(t.To)})
	}
	p.sources, p.ends = newBitset(len(numbers)), newBitset(len(numbers))
	p.allowed, p.symbols = newBitset(len(p.alphabet)), newBitset(len(p.alphabet))
	p.stateWords = len(p.sources)
	p.unroll(variables, arcs)

	accepting := newBitset(len(numbers))
	for _, state := range automaton.Accepting {
		if i, known := numbers[state]; known {
			accepting.add(i)
		}
	}
	copy(p.states(len(variables)), accepting)
	return p
}

// unroll makes the layers from the arcs that can be reached from the start.
func (p *regular) unroll(variables []*Var, arcs []arc) {
	p.layers = make([]layer, len(variables))
	p.alive = make([]int, (len(variables)+1)*p.stateWords)
	p.states(0).add(0)
	var reached []arc
	for i, x := range variables {
		x.keepSorted(p.alphabet)
		reached = reached[:0]
		for _, a := range arcs {
			if p.states(i).has(a.from) && x.Contains(p.alphabet[a.symbol]) {
				reached = append(reached, a)
				p.states(i + 1).add(a.to)
			}
		}
		p.layers[i] = layer{x: x, arcs: slices.Clone(reached), live: len(reached)}
	}
}

func (p *regular) states(position int) bitset {
	return p.alive[position*p.stateWords:][:p.stateWords]
}

func (p *regular) Attach(task *Task) {
	for i := range p.layers {
		task.Track(DomainChanged, p.layers[i].x)
	}
}

func (p *regular) Propagate(ctx context.Context, task *Task) Outcome {
	for i := range task.Changed() {
		p.markDirty(i)
	}
	outcome := Stable
	for revised := 1; len(p.dirty) > 0; revised++ {
		i := p.dirty[len(p.dirty)-1]
		p.dirty, p.layers[i].dirty = p.dirty[:len(p.dirty)-1], false
		switch {
		case outcome != Stable:
		case revised%pollInterval == 0 && ctx.Err() != nil:
			outcome = Interrupted
		case !p.revise(task, i):
			outcome = Failed
		}
	}
	return outcome
}

func (p *regular) markDirty(i int) {
	if 0 <= i && i < len(p.layers) && !p.layers[i].dirty {
		p.layers[i].dirty = true
		p.dirty = append(p.dirty, i)
	}
}

// revise drops a layer's dead arcs, then the values and states that no arc is left to support.
func (p *regular) revise(task *Task, i int) bool {
	layer, before, after := &p.layers[i], p.states(i), p.states(i+1)
	p.allowed.readDomain(layer.x, p.alphabet)
	live := p.sweep(layer.arcs[:layer.live], before, after)
	if live == 0 {
		return false
	}
	task.Set(&layer.live, live)
	if before.replace(task, p.sources) {
		p.markDirty(i - 1)
	}
	if after.replace(task, p.ends) {
		p.markDirty(i + 1)
	}
	return removeUnsupported(layer.x, p.alphabet, p.allowed, p.symbols)
}

// sweep moves the live arcs to the front, counts them, and collects their states and symbols.
func (p *regular) sweep(arcs []arc, before, after bitset) int {
	if len(before) == 1 && len(p.allowed) == 1 {
		return p.sweepWord(arcs, before[0], after[0])
	}
	clear(p.sources)
	clear(p.ends)
	clear(p.symbols)
	live := 0
	for i, a := range arcs {
		if p.allowed.has(a.symbol) && before.has(a.from) && after.has(a.to) {
			p.sources.add(a.from)
			p.symbols.add(a.symbol)
			p.ends.add(a.to)
			arcs[i], arcs[live] = arcs[live], a
			live++
		}
	}
	return live
}

// sweepWord is sweep for the usual case that each set fits in a register. It does not branch.
func (p *regular) sweepWord(arcs []arc, before, after int) int {
	const mask = wordBits - 1
	allowed, live := p.allowed[0], 0
	var sources, symbols, ends int
	for i, a := range arcs {
		keep := before >> (a.from & mask) & (allowed >> (a.symbol & mask)) & (after >> (a.to & mask)) & 1
		sources |= keep << (a.from & mask)
		symbols |= keep << (a.symbol & mask)
		ends |= keep << (a.to & mask)
		arcs[i], arcs[live] = arcs[live], a
		live += keep
	}
	p.sources[0], p.symbols[0], p.ends[0] = sources, symbols, ends
	return live
}
