package lagrange

import (
	"math"

	"github.com/goegcc/go-egcc/internal/engine/factor"
)

// Kind says what an amount of the relaxation stands for.
type Kind uint8

const (
	// Edge is the flow on one edge.
	Edge Kind = iota
	// Tie is 1 if some edges of one value are all full, and 0 if they are all empty.
	Tie
	// Gate is 1 if a vertex has any load.
	Gate
	// Load is that of a module or tally with holes. It is no item, but the activity of a row.
	Load
)

// Every model has a row before firstRow, with multiplier 0, for the entries that have no main row.
const noRow, firstRow = 0, 1

// model is the part of the relaxation that some bounds leave open.
type model struct {
	items   []item
	terms   []term
	entries []entry
	groups  []group
	columns []column
	blocks  []block
	rows    []row
	// multipliers, which are scaled, and duals follow the rows. They lie apart so that sweeps stay in the cache.
	multipliers []int
	duals       []dual
	// gated lists the rows that have a gate.
	gated []int32
	// constant is the scaled cost of the items' floors.
	constant int
	// layout is nil until a state is saved in this scope.
	layout *layout
}

// item is an amount that is not fixed. All numbers in a model count what lies above the floors.
type item struct {
	view factor.View
	// An entry's main row is not among its terms.
	terms termRange
	kind  Kind
	// id is its place in the model of the whole graph.
	id    int32
	floor int
	// primal is that of a gate; an entry has its own. curvature is how hard its terms' rows push back when it moves.
	primal, curvature float64
}

// term is an item's part in a row.
type term struct {
	row         int32
	coefficient int
}

// termRange says where an item's terms lie among the model's.
type termRange struct {
	first, end int32
}

// entry is an edge or a tie in its column's order.
type entry struct {
	// reduced is the reduced cost: cost less multipliers. Both are scaled.
	reduced, cost, capacity int
	// The entry has coefficient 1 in its main row.
	row, item int32
	// terms repeats its item's, which saves looking that up.
	terms termRange
	// primal is its amount in the fractional solution. curvature counts its main row too, and inverseCurvature is the inverse.
	primal                      float64
	curvature, inverseCurvature float32
}

// group is the entries of a column that have one weight: what each unit adds to its load.
type group struct {
	weight int
	// During sweeps entries has only the working set, and the rest lie beyond its length.
	entries []entry
}

// column is a value that has items.
type column struct {
	value int32
	// gate is an item or None. It is there if some row counts open values.
	gate int32
	// groups begins with the edges, of weight 1, even if there are none.
	groups []group
	// hasTerms says that some entry is in more than its main row.
	hasTerms bool
	inBlock  bool
	// base is its load from the floors. The allowed loads above that begin low,
	// second and end high. oneRun says that they have no hole after second.
	base, low, second, high int
	oneRun                  bool

	// fixedCharge is the gate's reduced cost, and choice is the column's latest.
	fixedCharge int
	choice      option
	// table is nil, or the least sum of reduced costs for each load. It is the last of the layers.
	table  []int
	layers grid
	// primalRun is as Relaxation.PrimalRun, above base. price is what its last projection charged for each unit.
	primalRun, price float64
}

// option is a load of a column, with its least sum of reduced costs and the fixed charge.
type option struct {
	load, cost int
}

// block is the columns from first to end, whose loads a tally sums.
type block struct {
	tally      int32
	first, end int32
	// base is what the floors give the tally, and closedBase the part of that from columns that are gone.
	base, closedBase int
	// low and high bound what the columns add.
	low, high int
}

// row is a relaxed constraint: its activity, the sum of its terms, lies from low to high.
type row struct {
	// id is its place in Multipliers, and vertex the one whose bounds it follows, or None.
	id, vertex int32
	// balance is set if the row counts the open vertices of a side.
	balance *balance
	// With a gate, the activity is either within the bounds or 0, as that item is 1 or 0.
	gate int32
	// offset is what the floors contribute. It has been taken off low and high.
	offset, low, high int
	// weight is the row's share of the penalty. It is small for a row that one step changes much.
	weight float64
}

func (m *model) addBlock(k block) {
	m.blocks = append(m.blocks, k)
	for index := k.first; index < k.end; index++ {
		m.columns[index].inBlock = true
	}
}

func (m *model) termsIn(own termRange) []term { return m.terms[own.first:own.end] }

// magnitudes returns a bound on how many multipliers and costs one solution can add up, and the greatest cost.
func (m *model) magnitudes() (mass float64, dearest int) {
	mass, dearest = 1, 1
	for _, own := range m.entries {
		dearest = max(dearest, own.cost, -own.cost)
		mass += float64(own.capacity)
		for _, term := range m.termsIn(own.terms) {
			mass += float64(float64(own.capacity) * math.Abs(float64(term.coefficient)))
		}
	}
	for _, own := range m.items {
		if own.kind == Gate {
			for _, term := range m.termsIn(own.terms) {
				mass += math.Abs(float64(term.coefficient))
			}
		}
	}
	return mass, dearest
}
