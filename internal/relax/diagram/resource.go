package diagram

import (
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
)

// noWeights stands for the weights at a position that a sum does not read.
var noWeights [MaxValues]int

// Resource is a sum, laid out by the layers of a diagram.
type Resource struct {
	diagram *Diagram
	domains []Values
	allowed Totals
	// start is the total of the positions that have no layer, and weights has those of each layer.
	start   int
	weights [][]int
	// rests has the least and the greatest that each node can still add, or is empty. A layer's nodes begin at its entry of starts.
	rests  []ints.Span
	starts []int
	// labels is working memory for the span of the weights of each label.
	labels []ints.Span
}

// Prepare lays a sum out for searches of a diagram, which needs a layer for each position of the sum that is not fixed.
// The result serves for narrower domains too, but then sees dead ends later.
func (b *Beam) Prepare(d *Diagram, sum *Sum, domains []Values) *Resource {
	const stepsPerNewNode = 8
	r := &Resource{}
	r.layOut(d, sum, domains)
	b.Steps += 8 * len(d.layers)
	// An upper limit is kept well enough by not passing it, which saves hard workloads about a tenth.
	if _, isLimit := sum.Allowed.Compare(r.start, max(r.start, sum.Allowed.Hull().High)); !isLimit {
		b.Steps += r.findRests() + stepsPerNewNode*len(r.rests)
	}
	return r
}

// layOut needs a layer for each position of the sum that is not fixed.
func (r *Resource) layOut(d *Diagram, sum *Sum, domains []Values) {
	r.diagram, r.domains, r.allowed = d, domains, sum.Allowed
	r.start = 0
	r.rests = r.rests[:0]
	r.weights = r.weights[:0]
	for range d.layers {
		r.weights = append(r.weights, noWeights[:])
	}
	depth := 0
	for _, term := range sum.Terms {
		for depth < len(d.layers) && d.layers[depth].position < term.Position {
			depth++
		}
		if depth < len(d.layers) && d.layers[depth].position == term.Position {
			r.weights[depth] = term.Weights
		} else {
			r.start += term.Weights[domains[term.Position].First()]
		}
	}
}

// nothing is the span of no totals. It stays empty when any weight is added.
var nothing = ints.Span{Low: Limit, High: -Limit}

// findRests returns the steps that it took.
func (r *Resource) findRests() (steps int) {
	layers := r.diagram.layers
	r.starts = append(r.starts[:0], 0)
	for depth := range layers {
		r.starts = append(r.starts, r.starts[depth]+layers[depth].width())
	}
	terminal := r.starts[len(layers)]
	r.rests = slices.Grow(r.rests[:0], terminal+1)[:terminal+1]
	r.rests[terminal] = ints.Span{}
	for depth := len(layers) - 1; depth >= 0; depth-- {
		l := &layers[depth]
		r.weighLabels(depth)
		here, below := r.rests[r.starts[depth]:r.starts[depth+1]], r.rests[r.starts[depth+1]:]
		for node := range here {
			here[node] = nothing
		}
		for _, a := range l.arcs {
			rest, label, next := &here[a.from], r.labels[a.label], below[a.to]
			rest.Low = min(rest.Low, label.Low+next.Low)
			rest.High = max(rest.High, label.High+next.High)
		}
	}
	return 2*r.diagram.arcs + stepsPerLayer*len(layers)
}

func (r *Resource) weighLabels(depth int) {
	l := &r.diagram.layers[depth]
	r.labels = r.labels[:0]
	for _, values := range l.labels {
		span := nothing
		for value := range (values & r.domains[l.position]).All() {
			span.Low = min(span.Low, r.weights[depth][value])
			span.High = max(span.High, r.weights[depth][value])
		}
		r.labels = append(r.labels, span)
	}
}

// rest returns bounds on what a node can still add. Low is past every total if no path is left.
func (r *Resource) rest(depth int, node uint16) ints.Span {
	if len(r.rests) == 0 {
		return ints.Span{Low: 0, High: Limit}
	}
	return r.rests[r.starts[depth]+int(node)]
}

// Constrain returns the sequences of a diagram within the domains for which a sum holds. The diagram needs a layer
// for each position of the sum that is not fixed. Holes in the allowed totals cost nothing extra.
func (b *Builder) Constrain(d *Diagram, sum *Sum, domains []Values) *Diagram {
	if d.isEmpty {
		return d
	}
	r := &b.resource
	r.layOut(d, sum, domains)
	b.Steps += r.findRests() / StepsPerDraft
	// A state is a node and the total so far, or settled if every total from there on is allowed.
	const nodeBits, settled = 16, 1<<47 - 1
	stateOf := func(depth int, node uint16, total int) (state uint64, isAlive bool) {
		rest := r.rest(depth, node)
		some, all := r.allowed.Compare(total+rest.Low, total+rest.High)
		if all {
			total = settled
		}
		return uint64(total)<<nodeBits | uint64(node), some && rest.Low <= rest.High
	}
	start, isAlive := stateOf(0, 0, r.start)
	if !isAlive {
		return &Diagram{isEmpty: true}
	}
	return b.unroll(d.Positions(), domains, start, func(depth int, state uint64) {
		l := &d.layers[depth]
		total, weights := int(state>>nodeBits), r.weights[depth]
		for _, a := range l.arcsOf(int(uint16(state))) {
			values := l.labels[a.label] & domains[l.position]
			if total == settled {
				b.add(values, settled<<nodeBits|uint64(a.to))
				continue
			}
			for values != 0 {
				weight := weights[values.First()]
				var alike Values
				for value := range values.All() {
					if weights[value] == weight {
						alike |= Only(value)
					}
				}
				values &^= alike
				if next, isAlive := stateOf(depth+1, a.to, total+weight); isAlive {
					b.add(alike, next)
				}
			}
		}
	})
}

// Sum returns the sequences within the domains for which a sum holds.
func (b *Builder) Sum(sum *Sum, domains []Values) *Diagram {
	free := &Diagram{}
	for _, term := range sum.Terms {
		free.addFreeLayer(term.Position, domains)
	}
	return b.Constrain(free, sum, domains)
}
