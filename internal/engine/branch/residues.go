package branch

import (
	"github.com/goegcc/go-egcc/internal/engine/factor"
	"github.com/goegcc/go-egcc/internal/engine/intset"
)

const (
	// maxResidueSize bounds the graphs whose residues are checked, since that takes cubic time.
	maxResidueSize = 256
	// maxNarrowWidth is the most loads of one vertex that are tried in turn for their residues.
	maxNarrowWidth = 64
	// maxModulus keeps the product of two residues within an int.
	maxModulus = 1 << 30
)

// residues checks that the flows can give all loads the residues of their sets at once. Where
// tallies overlap no single total sees that, and the search would try each member of a progression in turn.
// Rules on progressions over billions of copies need this.
type residues struct {
	// modulus is a multiple of every stride, or 1 if there is nothing to check.
	modulus int
	// sums lists the vertices whose loads are sums of flows, and strides has theirs.
	sums    []int32
	strides []int
	// effects has, for each edge, what a unit on it adds to each load.
	effects [][]int
}

func (s *Solver) initResidues() {
	r := &s.residues
	r.modulus = 1
	if len(s.Tallies) == 0 || s.Size() > maxResidueSize {
		return
	}
	for vertex := range s.Vertices() {
		if !s.IsSumOfFlows(vertex) {
			continue
		}
		stride := max(s.Sets[vertex].Stride(), 1)
		r.modulus = intset.WidenPeriod(r.modulus, stride, maxModulus)
		r.sums = append(r.sums, vertex)
		r.strides = append(r.strides, intset.GCD(stride, r.modulus))
	}
	for edge := range s.Edges {
		unit := make([]int, len(s.Edges))
		unit[edge] = 1
		r.effects = append(r.effects, s.Loads(unit))
	}
	s.meter.Spend(len(s.Edges) * s.Size())
}

// narrowLoad returns a load in one run that is too short to have every residue. The check only sees that once it is fixed.
// Like bridges, it waits for the first restart.
func (s *Solver) narrowLoad() (view factor.View, found bool) {
	if s.IsDiving() {
		return 0, false
	}
	for _, vertex := range s.residues.sums {
		view := factor.VertexView(vertex)
		low, high := s.bounds.Range(view)
		if low == high || high-low+1 >= min(s.residues.modulus, maxNarrowWidth) {
			continue
		}
		if _, end := s.Sets[vertex].Run(low); end >= high {
			return view, true
		}
	}
	return 0, false
}

// checkResidues returns false on a conflict, for which it blames every amount that is fixed.
func (s *Solver) checkResidues() bool {
	if s.residues.modulus <= 1 {
		return true
	}
	system := s.congruences()
	s.meter.Spend(len(system.columns) * len(system.wanted) * len(system.wanted))
	if system.isSolvable() {
		return true
	}
	s.conflict = s.conflict[:0]
	for view := range factor.View(len(s.bounds)) {
		if s.bounds.Fixed(view) {
			s.conflict = append(s.conflict, AtLeast(view, s.bounds[view]))
		}
	}
	return false
}

// congruences has a row for each load that is fixed or has a stride, and a column for the change on each open edge.
func (s *Solver) congruences() congruences {
	r := &s.residues
	system := congruences{modulus: r.modulus}
	var openEdges []int
	for edge := range s.Edges {
		if !s.bounds.Fixed(s.EdgeView(int32(edge))) {
			openEdges = append(openEdges, edge)
		}
	}
	system.columns = make([][]int, len(openEdges))
	for index, vertex := range r.sums {
		view := factor.VertexView(vertex)
		stride := r.strides[index]
		if s.bounds.Fixed(view) {
			stride = r.modulus
		}
		if stride == 1 {
			continue
		}
		// Scaling a row makes it one modulo the common modulus.
		scale := r.modulus / stride
		missing := system.reduce(s.bounds[view] - s.network.Amount(view))
		system.wanted = append(system.wanted, system.reduce(scale*missing))
		for column, edge := range openEdges {
			system.columns[column] = append(system.columns[column], system.reduce(scale*r.effects[edge][vertex]))
		}
	}
	return system
}
