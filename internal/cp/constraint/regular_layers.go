package constraint

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/valueset"
	"github.com/goegcc/go-egcc/internal/engine/bitset"
)

// regular unrolls an automaton into layers (Pesant 2004), and revises only those next to a change.
type regular struct {
	numberedAutomaton
	layers []layer
	// alive has the states before each layer and after the last.
	alive bitset.Table
	// dirty lists the layers that await revision.
	dirty []int
	// allowed has the symbols of the layer that is being revised, and the others what its live arcs use.
	allowed, symbols, sources, ends bitset.Set
	// reason is nil until the first one is asked for.
	reason *regularReason
}

// layer has the arcs that can read one variable. The first live of them are on a path
// from start to acceptance, and the first liveAtRoot include those that were so at the root.
type layer struct {
	x                *kernel.Var
	arcs             []arc
	live, liveAtRoot int
	dirty            bool
}

func newRegular(variables []*kernel.Var, automaton numberedAutomaton) *regular {
	p := &regular{
		numberedAutomaton: automaton,
		alive:             bitset.NewTable(len(variables)+1, automaton.states),
		allowed:           bitset.New(len(automaton.alphabet)),
		symbols:           bitset.New(len(automaton.alphabet)),
		sources:           bitset.New(automaton.states),
		ends:              bitset.New(automaton.states),
	}
	p.unroll(variables)
	copy(p.alive.Row(len(variables)), p.accepting)
	return p
}

// unroll makes the layers from the arcs that can be reached from the start.
func (p *regular) unroll(variables []*kernel.Var) {
	p.alive.Row(0).Add(startState)
	var reached []arc
	for i, x := range variables {
		kernel.KeepSorted(x, p.alphabet)
		reached = reached[:0]
		for _, a := range p.arcs {
			if p.alive.Has(i, int(a.from)) && x.Contains(p.alphabet[a.symbol]) {
				reached = append(reached, a)
				p.alive.Row(i + 1).Add(int(a.to))
			}
		}
		p.layers = append(p.layers, layer{x: x, arcs: slices.Clone(reached), live: len(reached), liveAtRoot: len(reached)})
	}
}

func (p *regular) Attach(task *kernel.Task) {
	for i := range p.layers {
		task.Track(kernel.DomainChanged, p.layers[i].x)
	}
}

func (p *regular) Propagate(ctx context.Context, task *kernel.Task) kernel.Outcome {
	for i := range task.Changed() {
		p.markDirty(i)
	}
	outcome := p.reviseDirty(ctx, task)
	for len(p.dirty) > 0 {
		p.takeDirty()
	}
	return outcome
}

func (p *regular) reviseDirty(ctx context.Context, task *kernel.Task) kernel.Outcome {
	for revised := 1; len(p.dirty) > 0; revised++ {
		if revised%kernel.PollInterval == 0 && ctx.Err() != nil {
			return kernel.Interrupted
		}
		if !p.revise(task, p.takeDirty()) {
			return kernel.Failed
		}
	}
	return kernel.Stable
}

func (p *regular) markDirty(i int) {
	if 0 <= i && i < len(p.layers) && !p.layers[i].dirty {
		p.layers[i].dirty = true
		p.dirty = append(p.dirty, i)
	}
}

func (p *regular) takeDirty() int {
	i := p.dirty[len(p.dirty)-1]
	p.dirty = p.dirty[:len(p.dirty)-1]
	p.layers[i].dirty = false
	return i
}

// revise drops a layer's dead arcs, then the values and states that no arc is left to support.
func (p *regular) revise(task *kernel.Task, i int) bool {
	layer := &p.layers[i]
	before := p.alive.Row(i)
	after := p.alive.Row(i + 1)
	p.allowed.Fill(len(p.alphabet))
	valueset.KeepPresent(p.allowed, layer.x, p.alphabet)
	live := p.sweep(layer.arcs[:layer.live], before, after)
	if live == 0 {
		return false
	}
	task.Set(&layer.live, live)
	if kernel.RunsAtRoot(task) {
		task.Set(&layer.liveAtRoot, live)
	}
	if valueset.Replace(task, before, p.sources) {
		p.markDirty(i - 1)
	}
	if valueset.Replace(task, after, p.ends) {
		p.markDirty(i + 1)
	}
	if p.allowed.IsWithin(p.symbols) {
		return true
	}
	task.Note(i)
	return valueset.RemoveUnsupported(layer.x, p.alphabet, p.allowed, p.symbols)
}

// sweep moves the live arcs to the front, counts them, and collects their states and symbols.
func (p *regular) sweep(arcs []arc, before, after bitset.Set) (live int) {
	if len(before) == 1 && len(p.allowed) == 1 {
		return p.sweepWord(arcs, before[0], after[0])
	}
	clear(p.sources)
	clear(p.ends)
	clear(p.symbols)
	for i, a := range arcs {
		if p.allowed.Has(int(a.symbol)) && before.Has(int(a.from)) && after.Has(int(a.to)) {
			p.sources.Add(int(a.from))
			p.symbols.Add(int(a.symbol))
			p.ends.Add(int(a.to))
			arcs[i], arcs[live] = arcs[live], a
			live++
		}
	}
	return live
}

// sweepWord is sweep for the usual case that each set fits in a register. It does not branch.
// Without it, a plain search of nonograms takes a quarter longer.
func (p *regular) sweepWord(arcs []arc, before, after int) (live int) {
	allowed := p.allowed[0]
	var sources, symbols, ends int
	for i, a := range arcs {
		// The remainders change nothing, and spare each shift a test of its distance.
		from := uint(a.from) % ints.WordBits
		symbol := uint(a.symbol) % ints.WordBits
		to := uint(a.to) % ints.WordBits
		keep := (before >> from) & (allowed >> symbol) & (after >> to) & 1
		sources |= keep << from
		symbols |= keep << symbol
		ends |= keep << to
		arcs[i], arcs[live] = arcs[live], a
		live += keep
	}
	p.sources[0] = sources
	p.symbols[0] = symbols
	p.ends[0] = ends
	return live
}
