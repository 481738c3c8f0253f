package master

import (
	"context"
	"slices"

	"github.com/goegcc/go-egcc/internal/relax/diagram"
)

// Master is the relaxation of one problem, under domains that narrow and can be put back.
type Master struct {
	State
	// MaxArcs is how many arcs the diagrams may have in all before no more sums join them.
	MaxArcs int

	ctx    context.Context
	offset int
	// scale is the unit of cost in the integers of a bound. maxPrice keeps those from overflowing.
	scale    int
	maxPrice float64
	// unit is a typical difference between costs.
	unit float64
	// prices has the price of each link at its present total.
	prices []float64
	// largeBlocks counts those that have loose sums at first, and so share MaxArcs.
	largeBlocks int
	// hasSearchedBeam says that this sweep has priced some block inexactly.
	hasSearchedBeam bool
	// steps is the work apart from that on diagrams.
	steps int

	builder diagram.Builder
	paths   diagram.Paths
	beam    diagram.Beam
	// costs has the scaled cost of each value of the block that is being priced.
	costs [][]int
	// entries, moves and difference are working memory. difference has a 0 for each link.
	entries    []Entry
	moves      []move
	difference []float64
}

// State is all that changes in a master.
type State struct {
	blocks                []block
	links                 []link
	multipliers           []float64
	penalty, leastPenalty float64
}

func (s State) clone() State {
	s.blocks = slices.Clone(s.blocks)
	for i := range s.blocks {
		s.blocks[i] = s.blocks[i].clone()
	}
	s.links = slices.Clone(s.links)
	s.multipliers = slices.Clone(s.multipliers)
	return s
}

// New returns the relaxation of a problem whose diagrams are not empty and whose links have points.
// Call [Master.Settle] first. Once the context has ended, only bounds that were returned are of use.
func New(ctx context.Context, problem *Problem) *Master {
	m := &Master{ctx: ctx, offset: problem.Offset}
	m.links = make([]link, len(problem.Links))
	m.multipliers = make([]float64, len(m.links))
	m.prices = make([]float64, len(m.links))
	m.difference = make([]float64, len(m.links))
	for i, points := range problem.Links {
		m.links[i].setPoints(points)
	}
	for _, given := range problem.Blocks {
		b := block{cells: given.Cells, domains: slices.Clone(given.Domains), isNarrowed: true, isContinuous: given.IsContinuous}
		for _, sum := range given.Sums {
			b.loose = append(b.loose, newLooseSum(sum))
		}
		m.setDiagram(&b, given.Diagram)
		m.blocks = append(m.blocks, b)
		m.largeBlocks += min(len(b.loose), 1)
		for position, cell := range b.cells {
			if position == len(m.costs) {
				m.costs = append(m.costs, nil)
			}
			m.costs[position] = make([]int, max(len(m.costs[position]), len(cell.Costs)))
		}
	}
	m.chooseUnits(problem)
	m.penalty, m.leastPenalty = m.unit, m.unit
	return m
}

// Steps returns the work so far. A step is about the reading of one arc.
func (m *Master) Steps() int {
	return m.steps + m.paths.Steps + m.beam.Steps + diagram.StepsPerDraft*m.builder.Steps
}

// Save returns a copy of the state.
func (m *Master) Save() State {
	m.countCopy()
	return m.clone()
}

// Restore returns to a saved state, which stays as it is.
func (m *Master) Restore(state State) {
	m.State = state.clone()
	m.countCopy()
	m.reprice()
}

func (m *Master) countCopy() {
	const stepsPerBlock, stepsPerLink = 400, 16
	m.steps += stepsPerBlock*len(m.blocks) + stepsPerLink*len(m.links)
}

// Domains returns the domains of a block. The caller must not change them.
func (m *Master) Domains(block int) []diagram.Values { return m.blocks[block].domains }

// Narrow keeps some values of a cell, of which one must be in its domain. Call [Master.Settle] afterwards.
func (m *Master) Narrow(place Place, values diagram.Values) {
	b := &m.blocks[place.Block]
	if b.domains[place.Position]&^values != 0 {
		b.domains[place.Position] &= values
		b.isNarrowed = true
	}
}

// SetPoints gives a link fewer points than it had. Call [Master.Settle] afterwards.
func (m *Master) SetPoints(link int, points []Point) {
	m.links[link].setPoints(points)
	const stepsPerPoint = 60
	m.steps += stepsPerPoint * len(points)
}

// SavedBytes estimates the memory that a copy of the state keeps alive.
func (m *Master) SavedBytes() int {
	// Most diagrams and columns are shared with other copies.
	const perLink, perBlock, perCell, perArc, perColumn = 100, 200, 8, 2, 150
	bytes := perLink * len(m.links)
	for i := range m.blocks {
		b := &m.blocks[i]
		bytes += perBlock + perCell*len(b.cells) + perArc*b.diagram.Arcs() + perColumn*len(b.pool)
	}
	return bytes
}
