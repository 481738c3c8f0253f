package sat

import (
	"slices"

	"github.com/goegcc/go-egcc/egcc"
)

// candidate is an edge or a count that may be supported. Its selector forces it into the model.
type candidate struct {
	selector  literal
	supported bool
}

// supportSearch makes the formula demand one of the candidates that no model
// has shown yet. Retiring a candidate only adds a clause, so a back end needs no assumptions.
type supportSearch struct {
	formula *Formula
	// edges is indexed by module and position, and counts by value and count.
	edges     [][]*candidate
	counts    []map[int]*candidate
	selectors []literal
}

// newSupportSearch looks for every edge, and for the counts in the given sets.
func newSupportSearch(formula *Formula, counts []egcc.CountSet) *supportSearch {
	s := &supportSearch{formula: formula}
	for _, module := range formula.layout.modules {
		edges := make([]*candidate, len(module.values))
		// The copies are interchangeable, so the first row speaks for all.
		for position, edge := range module.rows[0] {
			edges[position] = s.newCandidate(edge.atLeast(1))
		}
		s.edges = append(s.edges, edges)
	}
	for value, total := range formula.layout.counts {
		candidates := map[int]*candidate{}
		bounds := total.window()
		for count := bounds.low; count <= bounds.high; count++ {
			if counts[value].Contains(count) {
				candidates[count] = s.newCandidate(total.atLeast(count), total.atMost(count))
			}
		}
		s.counts = append(s.counts, candidates)
	}
	formula.addLong(s.selectors)
	return s
}

// newCandidate returns a candidate whose selector implies the literals.
func (s *supportSearch) newCandidate(implied ...literal) *candidate {
	selector := s.formula.newVariable()
	for _, member := range implied {
		s.formula.add(-selector, member)
	}
	s.selectors = append(s.selectors, selector)
	return &candidate{selector: selector}
}

// record retires the candidates that a model supports.
func (s *supportSearch) record(model []bool) error {
	layout := s.formula.layout
	result, err := layout.decode(model)
	if err != nil {
		return err
	}
	for value, count := range result.Counts {
		s.retire(s.counts[value][count])
	}
	for module, position := range layout.usableEdges(model) {
		s.retire(s.edges[module][position])
	}
	return nil
}

func (s *supportSearch) retire(found *candidate) {
	if !found.supported {
		found.supported = true
		s.formula.add(-found.selector)
	}
}

func (s *supportSearch) domains() [][]int {
	layout := s.formula.layout
	domains := make([][]int, len(layout.instance.Variables))
	for index, module := range layout.modules {
		for _, member := range module.members {
			domain := []int{}
			for _, value := range layout.instance.Variables[member.variable].Domain {
				if s.edges[index][module.position(value)].supported {
					domain = append(domain, value)
				}
			}
			domains[member.variable] = domain
		}
	}
	return domains
}

func (s *supportSearch) countSets() []egcc.CountSet {
	sets := make([]egcc.CountSet, len(s.counts))
	for value, candidates := range s.counts {
		var members []int
		for count, candidate := range candidates {
			if candidate.supported {
				members = append(members, count)
			}
		}
		slices.Sort(members)
		sets[value] = egcc.Counts(members...)
	}
	return sets
}
