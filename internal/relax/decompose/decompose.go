// Package decompose finds the blocks of a model, such as the people of a roster, and the links between them.
//
//  1. normal.go restates the model on a few variables, the roots. A function of one variable becomes a
//     view of it (views.go), and a sum is replaced by its terms (substitute.go, totals.go).
//  2. graph.go and cells.go make a cell of each root, or of each of its values.
//  3. partition.go chooses disjoint sets of cells with many constraints within them.
//  4. order.go and compile.go turn each set into a decision diagram. assemble.go makes links of the rows that are left.
//
// A constraint that fits nowhere is left out. So every solution of the store is one of the
// decomposition, at the same cost, but not the other way round.
package decompose

import (
	"context"
	"errors"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/cp/model"
	"github.com/goegcc/go-egcc/internal/relax/master"
)

var (
	// ErrInfeasible says that the model has no solution.
	ErrInfeasible = errors.New("the model has no solution")
	// ErrTooLarge says that the costs or the diagrams are past their limits.
	ErrTooLarge = errors.New("the model is too large to decompose")
)

// Decomposition is a problem for the master, and what it stands for in the store.
type Decomposition struct {
	Problem master.Problem
	// Cells has those of each block.
	Cells  [][]Cell
	Totals []*Total
	// Used and Omitted count the constraints that are part of the problem, and those that are not.
	Used, Omitted int
	// IsCohesive says that the model falls into blocks: most cells are in one with others, and little is left out.
	IsCohesive bool
	// BuildSteps is the work that it took, as [master.Master.Steps] counts it.
	BuildSteps int
}

// Decompose reads a propagated store. The cost has no variable if there is none.
// The error is the context's, [ErrInfeasible] or [ErrTooLarge].
func Decompose(ctx context.Context, store *kernel.Store, cost kernel.Term) (*Decomposition, error) {
	m := model.Read(store)
	budget := newBudget(ctx, m.Size)
	n := newNormalForm(m, cost, budget)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case !n.cost.isUsable():
		return nil, ErrTooLarge
	case n.isContradictory():
		return nil, ErrInfeasible
	}
	g, blocks := n.chooseBlocks()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// The graph has all that the rows said. Those of the tables that link blocks take their place.
	n.rows = nil
	const stepsPerTerm, stepsPerValue = 800, 20
	steps := stepsPerTerm*m.Size + stepsPerValue*(budget.spent+budget.scored)
	a := &assembler{normalForm: n, graph: g, Decomposition: &Decomposition{BuildSteps: steps}}
	a.IsCohesive = g.areMostlyLarge(blocks) && areFew(n.omitted+g.omitted, len(g.edges))
	if err := a.assemble(ctx, blocks); err != nil {
		return nil, err
	}
	a.IsCohesive = a.IsCohesive && areFew(a.Omitted, a.Used)
	return a.Decomposition, nil
}

// areFew reports whether so few constraints are left out that a solution of the rest may well keep them.
func areFew(omitted, used int) bool {
	const few, usedPerOmitted = 4, 25
	return omitted <= few+used/usedPerOmitted
}

// areMostlyLarge reports whether most cells are in blocks of more than a few variables. The cells of a split variable count as one.
func (g *graph) areMostlyLarge(blocks [][]int32) bool {
	const leastVariables, most = 5, 0.7
	all, inLarge := 0, 0
	for _, cells := range blocks {
		all += len(cells)
		variables := slices.CompactFunc(slices.Clone(cells), func(a, b int32) bool { return g.cells[a].Var == g.cells[b].Var })
		inLarge += len(cells) * oneIf(len(variables) >= leastVariables)
	}
	return float64(inLarge) > most*float64(all)
}

// chooseBlocks keeps the variables whole, as in a roster, unless their values belong to different blocks, as the
// workers of a job do.
func (n *normalForm) chooseBlocks() (*graph, [][]int32) {
	g := n.newGraph(false)
	blocks := g.partition()
	if g.areMostlyLarge(blocks) || len(n.newCellMap(true).cells) == len(g.cells) {
		return g, blocks
	}
	split := n.newGraph(true)
	splitBlocks := split.partition()
	const margin = 1.5
	if float64(split.strength(splitBlocks)) > margin*float64(g.strength(blocks)) {
		return split, splitBlocks
	}
	return g, blocks
}
