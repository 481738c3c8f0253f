package propagate

import "github.com/goegcc/go-egcc/internal/engine/bitset"

// regularReason is the working memory of a reason.
type regularReason struct {
	// had has the symbols that each layer had before the change, and lost those that it had lost below the root.
	had, lost bitset.Table
	// leadsOn has, before each layer, the states from which those symbols lead to acceptance.
	leadsOn bitset.Table
	// reached and next are the states before and after a layer, and needed the symbols whose loss the reason names.
	reached, next, needed bitset.Set
}

func (p *regular) newReason() *regularReason {
	return &regularReason{
		had:     bitset.NewTable(len(p.layers), len(p.alphabet)),
		lost:    bitset.NewTable(len(p.layers), len(p.alphabet)),
		leadsOn: bitset.NewTable(len(p.layers)+1, p.states),
		reached: bitset.New(p.states),
		next:    bitset.New(p.states),
		needed:  bitset.New(len(p.alphabet)),
	}
}

// Explain names a minimal set of lost values that cuts every accepted path through
// the removed ones (Gange, Stuckey and Szymanek). It walks from the start, and lets
// each lost value pass unless it would open a way to acceptance.
func (p *regular) Explain(reason *Reason, change Literal) {
	if p.reason == nil {
		p.reason = p.newReason()
	}
	r := p.reason
	p.readPast(reason)
	if change.Var != nil {
		p.keepRemoved(reason.Note(), change)
	}
	p.markWaysToAcceptance()
	clear(r.reached)
	r.reached.Add(startState)
	for i := 0; i < len(p.layers) && r.reached.First() != bitset.None; i++ {
		p.cutLayer(reason, i, change.Var)
		p.advance(i)
	}
}

func (p *regular) readPast(reason *Reason) {
	for i := range p.layers {
		x := p.layers[i].x
		had := p.reason.had.Row(i)
		lost := p.reason.lost.Row(i)
		lost.Fill(len(p.alphabet))
		reason.keepPast(lost, x, p.alphabet, rootTime)
		copy(had, lost)
		reason.keepPast(had, x, p.alphabet, reason.time)
		lost.RemoveAll(had)
	}
}

// keepRemoved leaves to a layer only the symbols that a change removed.
func (p *regular) keepRemoved(i int, change Literal) {
	for _, symbols := range []bitset.Set{p.reason.had.Row(i), p.reason.lost.Row(i)} {
		for symbol := range symbols.All() {
			if change.Admits(p.alphabet[symbol]) {
				symbols.Remove(symbol)
			}
		}
	}
}

func (p *regular) markWaysToAcceptance() {
	r := p.reason
	clear(r.leadsOn.Bits)
	copy(r.leadsOn.Row(len(p.layers)), p.accepting)
	for i := len(p.layers) - 1; i >= 0; i-- {
		had := r.had.Row(i)
		before := r.leadsOn.Row(i)
		after := r.leadsOn.Row(i + 1)
		if after.First() == bitset.None {
			return
		}
		for symbol := range had.All() {
			for _, a := range p.arcsOf(symbol) {
				if after.Has(int(a.to)) {
					before.Add(int(a.from))
				}
			}
		}
	}
}

// cutLayer adds the lost values of a layer that would lead from a reached state to
// acceptance. The other lost values join those that the layer had.
func (p *regular) cutLayer(reason *Reason, i int, changed *Var) {
	r := p.reason
	x := p.layers[i].x
	lost := r.lost.Row(i)
	after := r.leadsOn.Row(i + 1)
	clear(r.needed)
	for symbol := range lost.All() {
		for _, a := range p.arcsOf(symbol) {
			if r.reached.Has(int(a.from)) && after.Has(int(a.to)) {
				r.needed.Add(symbol)
				break
			}
		}
	}
	if needed := r.needed.Count(); needed > 0 && x != changed && reason.prefersValue(x, needed, lost.Count()) {
		reason.addValue(x)
		return
	}
	for symbol := range r.needed.All() {
		reason.add(x.Differs(p.alphabet[symbol]))
	}
	lost.RemoveAll(r.needed)
	r.had.Row(i).AddAll(lost)
}

// advance moves the reached states across a layer.
func (p *regular) advance(i int) {
	r := p.reason
	clear(r.next)
	for symbol := range r.had.Row(i).All() {
		for _, a := range p.arcsOf(symbol) {
			if r.reached.Has(int(a.from)) {
				r.next.Add(int(a.to))
			}
		}
	}
	r.reached, r.next = r.next, r.reached
}
