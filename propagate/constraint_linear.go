package propagate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/internal/engine/intset"
)

// Linear requires that the sum of coefficients[i] × variables[i] stand in the
// relation to constant. Nil coefficients are all 1.
//
// Inequalities and NotEqual are domain consistent, and so is x − y = constant.
// Any other equation narrows bounds, to bounds consistency if every coefficient
// is 1 or −1. It is an error if the magnitudes of the terms and the constant could
// add up to more than [Limit].
func (s *Store) Linear(coefficients []int, variables []*Var, relation Relation, constant int) {
	if form, ok := s.normalize("Linear", coefficients, variables, relation, constant); ok {
		s.postLinear(form)
	}
}

type term struct {
	coefficient int
	x           *Var
}

// bounds returns the least and the greatest value of the term.
func (t term) bounds() (least, greatest int) {
	a, b := t.coefficient*t.x.min, t.coefficient*t.x.max
	return min(a, b), max(a, b)
}

func (t term) width() int {
	least, greatest := t.bounds()
	return greatest - least
}

// linearForm says that the sum of the terms is within low..high, or if excluded
// that it differs from low. The terms have distinct variables, widest first.
type linearForm struct {
	terms     []term
	low, high int
	excluded  bool
}

func (s *Store) normalize(method string, coefficients []int, variables []*Var, relation Relation, constant int) (linearForm, bool) {
	if !s.owns(method, variables...) {
		return linearForm{}, false
	}
	if err := checkLinear(coefficients, variables, relation, constant); err != nil {
		s.reject(method, err)
		return linearForm{}, false
	}
	terms := make([]term, 0, len(variables))
	for i, x := range variables {
		if coefficient := coefficientAt(coefficients, i); x.IsFixed() {
			constant -= coefficient * x.min
		} else {
			terms = append(terms, term{coefficient, x})
		}
	}
	return newLinearForm(mergeTerms(terms), relation, constant), true
}

func coefficientAt(coefficients []int, i int) int {
	if coefficients == nil {
		return 1
	}
	return coefficients[i]
}

func checkLinear(coefficients []int, variables []*Var, relation Relation, constant int) error {
	if coefficients != nil && len(coefficients) != len(variables) {
		return fmt.Errorf("%d coefficients for %d variables", len(coefficients), len(variables))
	}
	if !relation.valid() {
		return fmt.Errorf("unknown relation %d", int(relation))
	}
	if constant < -Limit || constant > Limit {
		return fmt.Errorf("%w: the constant %d is not within ±%d", ErrOverflow, constant, Limit)
	}
	room := Limit - abs(constant)
	for i, x := range variables {
		coefficient, reach := coefficientAt(coefficients, i), x.magnitude()
		if reach > 0 && (coefficient < -room/reach || coefficient > room/reach) {
			return fmt.Errorf("%w: with term %d, %d × (%d..%d), the sum could pass %d", ErrOverflow, i, coefficient, x.min, x.max, Limit)
		}
		room -= abs(coefficient) * reach
	}
	return nil
}

// mergeTerms adds up the terms of each variable, drops zeros, and puts the widest first.
func mergeTerms(terms []term) []term {
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.x.index, b.x.index) })
	merged := terms[:0]
	for _, t := range terms {
		if last := len(merged) - 1; last >= 0 && merged[last].x == t.x {
			merged[last].coefficient += t.coefficient
		} else {
			merged = append(merged, t)
		}
	}
	merged = slices.DeleteFunc(merged, func(t term) bool { return t.coefficient == 0 })
	slices.SortFunc(merged, func(a, b term) int {
		return cmp.Or(cmp.Compare(b.width(), a.width()), cmp.Compare(a.x.index, b.x.index))
	})
	return merged
}

// newLinearForm divides by the common factor, and makes the first coefficient positive.
func newLinearForm(terms []term, relation Relation, constant int) linearForm {
	divisor := 0
	for _, t := range terms {
		divisor = intset.GCD(divisor, abs(t.coefficient))
	}
	divisor = max(divisor, 1)
	if (relation == Equal || relation == NotEqual) && constant%divisor != 0 {
		return linearForm{low: 1, high: 1, excluded: relation == NotEqual} // The sum is never the constant.
	}
	form := linearForm{terms: terms, low: -Limit, high: Limit, excluded: relation == NotEqual}
	if relation != LessEqual {
		form.low = -floorDivide(-constant, divisor)
	}
	if relation != GreaterEqual {
		form.high = floorDivide(constant, divisor)
	}
	if len(terms) > 0 && terms[0].coefficient < 0 {
		divisor, form.low, form.high = -divisor, -form.high, -form.low
	}
	for i := range terms {
		terms[i].coefficient /= divisor
	}
	return form
}

func (f linearForm) bounds() (least, greatest int) {
	for _, t := range f.terms {
		low, high := t.bounds()
		least, greatest = least+low, greatest+high
	}
	return least, greatest
}

// isDifference reports whether the sum is x − y.
func (f linearForm) isDifference() bool {
	return len(f.terms) == 2 && f.terms[0].coefficient == 1 && f.terms[1].coefficient == -1
}

func (s *Store) postLinear(form linearForm) {
	terms := form.terms
	switch {
	case len(terms) == 0:
		if holds := form.low <= 0 && 0 <= form.high; holds == form.excluded {
			s.fail()
		}
	case len(terms) == 1 && form.excluded:
		terms[0].x.Remove(form.low)
	case len(terms) == 1:
		terms[0].x.SetMin(form.low)
		terms[0].x.SetMax(form.high)
	case form.isDifference() && form.excluded:
		s.Post(&differentPair{pair{terms[0].x, terms[1].x, form.low}})
	case form.isDifference() && form.low == form.high:
		s.Post(&equalPair{pair{terms[0].x, terms[1].x, form.low}})
	case form.isDifference() && form.low == -Limit:
		s.Post(&orderedPair{pair{terms[0].x, terms[1].x, form.high}})
	case form.isDifference():
		s.Post(&orderedPair{pair{terms[1].x, terms[0].x, -form.low}})
	case form.excluded:
		s.Post(&differentSum{form})
	case len(terms) <= shortSumTerms:
		s.Post(&shortSum{form})
	default:
		s.Post(newLongSum(form))
	}
}

func (x *Var) magnitude() int { return max(-x.min, x.max) }

func abs(value int) int { return max(value, -value) }

// floorDivide rounds down. The divisor is positive.
func floorDivide(value, divisor int) int {
	quotient := value / divisor
	if value%divisor < 0 {
		quotient--
	}
	return quotient
}
