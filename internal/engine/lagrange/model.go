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
	// gated lists the rows that have a gate.
	gated []int32
	// constant is the scaled cost of the items' floors.
	constant int
	// sums holds each item's mean divided by fade, so that fading them all is one multiplication.
	sums []float64
	fade float64
}

// item is an amount that is not fixed. All numbers in a model count what lies above the floors.
type item struct {
	view factor.View
	// Its terms lie from firstTerm to endTerm. An entry's main row is not among them.
	firstTerm, endTerm int32
	kind               Kind
	floor              int
}

// term is an item's part in a row.
type term struct {
	row         int32
	coefficient int
}

// entry is an edge or a tie in its column's order.
type entry struct {
	// key is cost less multipliers. Both are scaled.
	key, cost, capacity int
	// The entry has coefficient 1 in its main row.
	row, item int32
}

// group is the entries of a column that have one weight: what each unit adds to its load.
type group struct {
	weight  int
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
	// base is its load from the floors. The allowed loads above that begin low,
	// second and end high. oneRun says that they have no hole after second.
	base, low, second, high int
	oneRun                  bool

	// charge is the gate's key, and choice is the column's latest.
	charge int
	choice option
	// table is nil, or the least sum of keys for each load. It is the last of the layers.
	table  []int
	layers grid
}

// option is a load of a column, with its least sum of keys and the charge.
type option struct {
	load, cost int
}

// block is the columns from first to end, whose loads or open ones a tally counts.
type block struct {
	tally      int32
	first, end int32
	countsOpen bool
	// base is what the floors give the tally, and closedBase the part of that from columns that are gone.
	base, closedBase int
	// low and high bound what the columns add.
	low, high int
}

// row is a relaxed constraint: its activity, the sum of its terms, lies from low to high.
type row struct {
	// id is its place in Multipliers, and vertex the one whose bounds it follows, or None.
	id, vertex int32
	// With a gate, the activity is either within the bounds or 0, as that item is 1 or 0.
	gate int32
	// offset is what the floors contribute. It has been taken off low and high.
	offset, low, high int
	// multiplier is scaled. The latest solution has this activity, and its gate leaves the range from least to most.
	multiplier, activity, least, most int
	// belowLeast and belowMost average how far the activity falls short of those two.
	belowLeast, belowMost float64
	// centre is the best multiplier so far, and drift the direction in which it should move.
	centre, drift float64
	// weight scales the row's steps to how quickly its activity answers them.
	weight float64
}

func (m *model) termsOf(index int32) []term {
	own := &m.items[index]
	return m.terms[own.firstTerm:own.endTerm]
}

func (m *model) mean(index int32) float64 { return m.sums[index] * m.fade }

// magnitudes returns a bound on how many multipliers and costs one solution can add up, and the greatest cost.
func (m *model) magnitudes() (mass float64, dearest int) {
	mass, dearest = 1, 1
	for _, own := range m.entries {
		dearest = max(dearest, own.cost, -own.cost)
		mass += float64(own.capacity)
		for _, term := range m.termsOf(own.item) {
			mass += float64(own.capacity) * math.Abs(float64(term.coefficient))
		}
	}
	for index, own := range m.items {
		if own.kind == Gate {
			for _, term := range m.termsOf(int32(index)) {
				mass += math.Abs(float64(term.coefficient))
			}
		}
	}
	return mass, dearest
}
