package lagrange

import "github.com/goegcc/go-egcc/internal/engine/factor"

// fixer is one call of Fix.
type fixer struct {
	*Relaxation
	bounds factor.Bounds
	raise  func(view factor.View, bound int)
	// gap is what the scaled bound may still grow by.
	gap int
}

// Fix is reduced-cost fixing. It calls raise with new bounds that hold in every factor that costs at most
// the cutoff. It follows an Improve whose result was at most that cutoff. The
// new bounds may cross, and then there is no such factor.
func (r *Relaxation) Fix(bounds factor.Bounds, cutoff int, raise func(view factor.View, bound int)) {
	if cutoff > r.total/r.scale+r.limit/r.scale {
		return // Nothing could be fixed, and the gap might overflow.
	}
	m := r.current
	f := fixer{r, bounds, raise, cutoff*r.scale - r.total}
	for index := range m.blocks {
		f.fixBlock(&m.blocks[index])
	}
	for index := range m.columns {
		if c := &m.columns[index]; !c.inBlock {
			f.widenTable(c, len(c.groups) > 1)
			f.fixColumn(c, func(int) int { return -c.choice.cost })
		}
	}
	r.meter.Spend(8*len(m.entries) + 100*len(m.columns))
}
