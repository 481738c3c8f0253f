package propagate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/egcc"
	"github.com/goegcc/go-egcc/internal/engine/matching"
)

// maxMaskWords bounds the bit masks of one cardinality constraint at 512 MB.
const maxMaskWords = 1 << 26

// Strength is how hard a [Cardinality] constraint filters. The solutions are the same at every strength.
type Strength int

const (
	// Auto is Exact within a work budget. The budget follows the cost of Flow,
	// and grows when the extra work prunes the search.
	Auto Strength = iota
	// Flow is Régin's filtering on the bounds of the counts. It is domain
	// consistent on the variables if no count has holes.
	Flow
	// Exact is domain consistent on the variables and on the counts, holes
	// included. That is NP-hard, so a run may take long.
	Exact
)

// Cardinality is the extended global cardinality constraint: the number of
// variables equal to Values[j] is Counts[j], or lies in CountSets[j].
type Cardinality struct {
	Variables []*Var
	// Values may come in any order. A repeated value must meet each of its counts.
	Values []int
	// Give either Counts or CountSets, with one entry for each of Values.
	Counts    []*Var
	CountSets []egcc.CountSet
	// Closed forbids the variables to take any other value.
	Closed   bool
	Strength Strength

	// Cost, if not nil, is the sum of Costs[i][j] over the variables i that are
	// equal to Values[j]. Its least value is raised to the bound of [egcc.Minimize],
	// and values that would cost too much are removed.
	Cost  *Var
	Costs [][]int
}

// Cardinality posts the constraint. A variable may be repeated, be constant, or
// be both a count and counted; filtering then treats each occurrence as a variable of its own.
func (s *Store) Cardinality(constraint Cardinality) {
	const method = "Cardinality"
	if err := constraint.validate(); err != nil {
		s.reject(method, err)
		return
	}
	if !s.owns(method, constraint.Variables...) || !s.owns(method, constraint.Counts...) || constraint.Cost != nil && !s.owns(method, constraint.Cost) {
		return
	}
	columns := newColumnMap(constraint.Values)
	values := columns.values
	counts := s.countVariables(constraint, values)
	for _, x := range constraint.Variables {
		if constraint.Closed {
			x.keepSorted(values)
		}
	}
	if s.failed {
		return
	}
	flow := newCardinalityFlow(slices.Clone(constraint.Variables), columns, counts)
	s.Post(flow)
	switch constraint.Strength {
	case Auto:
		s.Post(newCardinalityExact(flow, newAutoBudget(len(s.tasks))))
	case Exact:
		s.Post(newCardinalityExact(flow, nil))
	}
	if constraint.Cost != nil {
		s.Post(newCardinalityCost(flow, constraint))
	}
}

func (c Cardinality) validate() error {
	given := len(c.Counts) + len(c.CountSets)
	switch {
	case len(c.Counts) > 0 && len(c.CountSets) > 0:
		return errors.New("give Counts or CountSets, not both")
	case given != len(c.Values):
		return fmt.Errorf("there are %d values but %d counts", len(c.Values), given)
	case c.Strength < Auto || c.Strength > Exact:
		return fmt.Errorf("unknown strength %d", c.Strength)
	case (len(c.Variables)+3*len(c.Values))*matching.Words(len(c.Values)+1) > maxMaskWords:
		return fmt.Errorf("%d variables on %d values are past the limit of 512 MB; package egcc has no such limit", len(c.Variables), len(c.Values))
	case slices.ContainsFunc(c.Values, func(value int) bool { return value < -Limit || value > Limit }):
		return fmt.Errorf("%w: a value is not within ±%d", ErrOverflow, Limit)
	case c.Cost == nil && len(c.Costs) > 0:
		return errors.New("there are Costs but no Cost")
	case c.Cost == nil:
		return nil
	case len(c.Costs) != len(c.Variables):
		return fmt.Errorf("there are %d variables but %d rows of costs", len(c.Variables), len(c.Costs))
	}
	room := maxTotalCost
	for i, row := range c.Costs {
		if len(row) != len(c.Values) {
			return fmt.Errorf("there are %d values but %d costs in row %d", len(c.Values), len(row), i)
		}
		for _, cost := range row {
			if cost > room || cost < -room {
				return fmt.Errorf("%w: the absolute costs sum to more than %d", ErrOverflow, maxTotalCost)
			}
			room -= max(cost, -cost)
		}
	}
	return nil
}

// countVariables returns one count for each of the sorted, distinct values.
func (s *Store) countVariables(constraint Cardinality, values []int) []*Var {
	counts, most := make([]*Var, len(values)), len(constraint.Variables)
	for j, value := range constraint.Values {
		column, _ := slices.BinarySearch(values, value)
		switch {
		case len(constraint.CountSets) > 0:
			if counts[column] == nil {
				counts[column] = s.NewVar(0, most)
			}
			counts[column].keepCounts(constraint.CountSets[j])
		case counts[column] == nil:
			counts[column] = constraint.Counts[j]
			_ = counts[column].SetMin(0) && counts[column].SetMax(most)
		default:
			s.Linear([]int{1, -1}, []*Var{counts[column], constraint.Counts[j]}, Equal, 0)
		}
	}
	return counts
}

// keepCounts removes every value that is not in the set.
func (x *Var) keepCounts(set egcc.CountSet) {
	from := x.min
	for _, span := range set.Intersect(egcc.Between(x.min, x.max)).Spans() {
		for from <= span.Last {
			member, _ := set.Next(from)
			if x.RemoveRange(from, member-1); span.Step == 1 {
				member = span.Last
			}
			from = member + 1
		}
	}
	x.SetMax(from - 1)
}
