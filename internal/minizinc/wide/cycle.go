package wide

import (
	"context"
	"math"
	"math/big"

	"github.com/goegcc/go-egcc/internal/engine/interval"
	"github.com/goegcc/go-egcc/propagate"
)

// maxGap bounds the differences that the search for cycles uses, so that the length of no path overflows.
const maxGap = math.MaxInt32

// precedence says that a variable is at least gap greater than the one that it is listed under.
type precedence struct {
	later *propagate.Var
	gap   int
}

// HasCycle reports whether the sums that compare two unbounded variables unconditionally
// contradict each other, as x < y and y < x do. Propagation would move their bounds
// one step at a time, or not at all. It gives up when the context ends.
func HasCycle(ctx context.Context, sums []*Sum) bool {
	successors := map[*propagate.Var][]precedence{}
	var queue []*propagate.Var
	for _, sum := range sums {
		for _, sign := range sum.signs() {
			if earlier, edge, found := sum.precedence(sign); found {
				successors[earlier] = append(successors[earlier], edge)
				queue = append(queue, earlier)
			}
		}
	}
	return hasPositiveCycle(ctx, successors, queue)
}

// precedence reads sign × sum ≤ 0 as a precedence, if it has two unbounded variables of opposite
// coefficients. Its other terms, such as a duration, count with their least values.
func (p *Sum) precedence(sign int) (earlier *propagate.Var, edge precedence, found bool) {
	rest := Sum{Offset: p.Offset}
	var ends []int
	for i, x := range p.Variables {
		if IsFar(x) && p.Coefficients[i] != 0 {
			ends = append(ends, i)
		} else {
			rest.Coefficients = append(rest.Coefficients, p.Coefficients[i])
			rest.Variables = append(rest.Variables, x)
		}
	}
	isDifference := len(ends) == 2 && p.Coefficients[ends[0]] == -p.Coefficients[ends[1]]
	offset := rest.least(sign)
	if !isDifference || !p.Condition.IsTrue() || offset.CmpAbs(big.NewInt(maxGap)) > 0 {
		return nil, precedence{}, false
	}
	earlier, later := p.Variables[ends[0]], p.Variables[ends[1]]
	scale := sign * p.Coefficients[ends[0]]
	if scale < 0 {
		earlier, later = later, earlier
		scale = -scale
	}
	return earlier, precedence{later: later, gap: interval.CeilDivide(int(offset.Int64()), scale)}, true
}

// hasPositiveCycle finds longest paths as Bellman and Ford do. A path with more
// edges than there are variables to leave has gone round a cycle.
func hasPositiveCycle(ctx context.Context, successors map[*propagate.Var][]precedence, queue []*propagate.Var) bool {
	type path struct{ length, edges int }
	longest := map[*propagate.Var]path{}
	queued := map[*propagate.Var]bool{}
	for len(queue) > 0 && ctx.Err() == nil {
		x := queue[0]
		queue = queue[1:]
		queued[x] = false
		for _, edge := range successors[x] {
			extended := path{longest[x].length + edge.gap, longest[x].edges + 1}
			if extended.length <= longest[edge.later].length {
				continue
			}
			if extended.edges > len(successors) {
				return true
			}
			longest[edge.later] = extended
			if !queued[edge.later] {
				queued[edge.later] = true
				queue = append(queue, edge.later)
			}
		}
	}
	return false
}
