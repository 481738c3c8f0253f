package wide

import (
	"context"
	"math/big"

	"github.com/goegcc/go-egcc/propagate"
)

const (
	// maxEquations and maxUnknowns bound the system that is solved, which takes cubic time at worst.
	maxEquations, maxUnknowns = 200, 500
	// maxBits ends the work on a dense system, whose numbers can double in length with each equation.
	maxBits = 256
)

// row is an equation: its first number, plus a multiple of each unknown, is 0.
type row []big.Int

// LackIntegerSolution reports whether the unconditional equations among the sums have no
// solution in integers of any size, as x = 2y and x = 2z + 1 have none. Bounds would take
// forever to show that. It gives up at its limits, or when the context ends.
func LackIntegerSolution(ctx context.Context, sums []*Sum) bool {
	rows := system(sums)
	for len(rows) > 0 && ctx.Err() == nil {
		first := rows[0]
		pivot, unknowns := first.smallestCoefficient()
		switch {
		case first[pivot].BitLen() > maxBits:
			return false
		case unknowns > 1:
			reduce(rows, pivot)
		case unknowns == 1 && first[0].Sign() != 0:
			reduce(rows, pivot)
			if first[0].Sign() != 0 {
				return true // The coefficient does not divide the constant.
			}
		case unknowns == 1:
			for _, r := range rows {
				r[pivot].SetInt64(0) // That unknown is 0.
			}
		case first[0].Sign() != 0:
			return true
		default:
			rows = rows[1:]
		}
	}
	return false
}

// system returns as many of the equations as the limits allow.
func system(sums []*Sum) []row {
	columns := map[*propagate.Var]int{}
	var equations []*Sum
	for _, sum := range sums {
		hasRoom := len(equations) < maxEquations && len(columns)+len(sum.Variables) <= maxUnknowns
		if !hasRoom || sum.Relation != propagate.Equal || !sum.Condition.IsTrue() {
			continue
		}
		equations = append(equations, sum)
		for _, x := range sum.Variables {
			if columns[x] == 0 && !x.IsFixed() {
				columns[x] = len(columns) + 1
			}
		}
	}
	rows := make([]row, len(equations))
	for i, sum := range equations {
		rows[i] = make(row, len(columns)+1)
		rows[i][0].Set(sum.Offset)
		for j, x := range sum.Variables {
			amount := big.NewInt(int64(sum.Coefficients[j]))
			if x.IsFixed() {
				amount.Mul(amount, big.NewInt(int64(x.Min())))
			}
			cell := &rows[i][columns[x]]
			cell.Add(cell, amount)
		}
	}
	return rows
}

// smallestCoefficient returns the column of the least magnitude that is not 0, and how many are not.
func (r row) smallestCoefficient() (column, count int) {
	for i := 1; i < len(r); i++ {
		if r[i].Sign() == 0 {
			continue
		}
		if count == 0 || r[i].CmpAbs(&r[column]) < 0 {
			column = i
		}
		count++
	}
	return column, count
}

// reduce is a step of Euclid's algorithm on the first row: it takes multiples of the pivot's
// column from the others. That renames the unknowns, and keeps the solutions integers.
func reduce(rows []row, pivot int) {
	first := rows[0]
	var quotient, product big.Int
	for column := range first {
		if column == pivot || first[column].Sign() == 0 {
			continue
		}
		quotient.Quo(&first[column], &first[pivot])
		for _, r := range rows {
			r[column].Sub(&r[column], product.Mul(&quotient, &r[pivot]))
		}
	}
}
