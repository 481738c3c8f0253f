package propagatetest

import (
	"fmt"
	"slices"
)

// maxAssignments keeps one check within seconds.
const maxAssignments = 4 << 20

var errTooLarge = fmt.Errorf("propagatetest: the domains allow more than %d assignments", maxAssignments)

// enumerate lists the solutions. If Bounds is claimed, it includes those that lie in holes.
func enumerate(constraint Constraint) ([][]int, error) {
	domains := make([][]int, len(constraint.Domains))
	total := 1
	for i, domain := range constraint.Domains {
		if len(domain) == 0 {
			return nil, fmt.Errorf("propagatetest: the domain at position %d is empty", i)
		}
		domains[i] = slices.Compact(slices.Sorted(slices.Values(domain)))
		if constraint.Consistency == Bounds {
			domains[i] = hull(domains[i])
		}
		if len(domains[i]) > maxAssignments/total {
			return nil, errTooLarge
		}
		total *= len(domains[i])
	}
	return satisfying(constraint.Holds, domains, total), nil
}

// satisfying tries all the assignments, of which there are total.
func satisfying(holds func(values []int) bool, domains [][]int, total int) (solutions [][]int) {
	values := make([]int, len(domains))
	for code := range total {
		for i, domain := range domains {
			values[i] = domain[code%len(domain)]
			code /= len(domain)
		}
		if holds(values) {
			solutions = append(solutions, slices.Clone(values))
		}
	}
	return solutions
}

// hull fills the holes of a sorted domain, and stops once it is too large to use.
func hull(domain []int) []int {
	filled := []int{domain[0]}
	for value := domain[0]; value < domain[len(domain)-1] && len(filled) <= maxAssignments; value++ {
		filled = append(filled, value+1)
	}
	return filled
}

// judge checks one propagation, and returns the solutions that still matter below it.
func (w *walk) judge(before [][]int, solutions [][]int, possible bool) ([][]int, error) {
	after := w.domains()
	var remaining [][]int
	for _, solution := range solutions {
		kept := possible && inDomains(solution, after)
		if !kept && inDomains(solution, before) {
			return nil, fmt.Errorf("the solution %v was lost", solution)
		}
		if kept || (possible && w.Consistency == Bounds && inBounds(solution, after)) {
			remaining = append(remaining, solution)
		}
	}
	switch {
	case !possible:
		return nil, nil
	case len(remaining) == 0 && len(w.unfixed()) == 0:
		return nil, fmt.Errorf("%v was accepted but is no solution", after)
	}
	return remaining, w.judgeStrength(after, remaining)
}

func (w *walk) judgeStrength(domains [][]int, solutions [][]int) error {
	if w.Consistency == Sound {
		return nil
	}
	for i, claimed := range domains {
		if w.Consistency == Bounds {
			claimed = []int{claimed[0], claimed[len(claimed)-1]}
		}
		for _, value := range claimed {
			if !slices.ContainsFunc(solutions, func(solution []int) bool { return solution[i] == value }) {
				return fmt.Errorf("x%d=%d has no support but was left in %v", i, value, domains)
			}
		}
	}
	return nil
}

func inDomains(values []int, domains [][]int) bool {
	for i, value := range values {
		if !slices.Contains(domains[i], value) {
			return false
		}
	}
	return true
}

func inBounds(values []int, domains [][]int) bool {
	for i, value := range values {
		if value < domains[i][0] || value > domains[i][len(domains[i])-1] {
			return false
		}
	}
	return true
}
