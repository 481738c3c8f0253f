package constraint

import (
	"fmt"
	"slices"

	"github.com/goegcc/go-egcc/internal/cp/ints"
	"github.com/goegcc/go-egcc/internal/cp/kernel"
	"github.com/goegcc/go-egcc/internal/engine/interval"
)

// Linear is propagate.Store.Linear, and is documented there.
func Linear(s *kernel.Store, coefficients []int, variables []*kernel.Var, relation kernel.Relation, constant int) {
	if form, ok := normalize(s, "Linear", coefficients, variables, relation, constant); ok {
		postLinear(s, form)
	}
}

// Sum is propagate.Store.Sum, and is documented there.
func Sum(s *kernel.Store, coefficients []int, variables []*kernel.Var, total *kernel.Var) {
	if !acceptsSum(s, "Sum", coefficients, variables, kernel.Equal, 0) || !s.Owns("Sum", total) {
		return
	}
	least, greatest := boundsOfSum(coefficients, variables)
	if total.SetMin(least) && total.SetMax(greatest) {
		postSum(s, "Sum", coefficients, variables, total)
	}
}

func boundsOfSum(coefficients []int, variables []*kernel.Var) (least, greatest int) {
	for i, x := range variables {
		low, high := kernel.Term{Coefficient: coefficientAt(coefficients, i), Var: x}.Bounds()
		least += low
		greatest += high
	}
	return least, greatest
}

func postSum(s *kernel.Store, method string, coefficients []int, variables []*kernel.Var, total *kernel.Var) {
	kernel.MarkDerived(total)
	weights := make([]int, 0, len(variables)+1)
	for i := range variables {
		weights = append(weights, coefficientAt(coefficients, i))
	}
	if form, ok := normalize(s, method, append(weights, -1), append(slices.Clip(variables), total), kernel.Equal, 0); ok {
		postLinear(s, form)
	}
}

// Compare is propagate.Store.Compare, and is documented there.
func Compare(s *kernel.Store, x *kernel.Var, relation kernel.Relation, y *kernel.Var, offset int) {
	if form, ok := normalize(s, "Compare", []int{1, -1}, []*kernel.Var{x, y}, relation, offset); ok {
		postLinear(s, form)
	}
}

// linearForm says that the sum of the terms is within low..high, or if excluded
// that it differs from low. The terms have distinct variables, widest first.
// An inequality has ±Limit at its open end.
type linearForm struct {
	terms     []kernel.Term
	low, high int
	excluded  bool
}

// normalize checks a linear constraint, and moves its fixed variables into the constant.
func normalize(s *kernel.Store, method string, coefficients []int, variables []*kernel.Var, relation kernel.Relation, constant int) (linearForm, bool) {
	if !acceptsSum(s, method, coefficients, variables, relation, constant) {
		return linearForm{}, false
	}
	terms := make([]kernel.Term, 0, len(variables))
	for i, x := range variables {
		coefficient := coefficientAt(coefficients, i)
		if x.IsFixed() {
			constant -= coefficient * x.Min()
		} else {
			terms = append(terms, kernel.Term{Coefficient: coefficient, Var: x})
		}
	}
	return newLinearForm(kernel.MergeTerms(terms), relation, constant), true
}

func acceptsSum(s *kernel.Store, method string, coefficients []int, variables []*kernel.Var, relation kernel.Relation, constant int) bool {
	if !s.Owns(method, variables...) {
		return false
	}
	err := checkLinear(coefficients, variables, relation, constant)
	if err != nil {
		s.Reject(method, err)
	}
	return err == nil
}

func coefficientAt(coefficients []int, i int) int {
	if coefficients == nil {
		return 1
	}
	return coefficients[i]
}

func checkLinear(coefficients []int, variables []*kernel.Var, relation kernel.Relation, constant int) error {
	if coefficients != nil && len(coefficients) != len(variables) {
		return fmt.Errorf("%d coefficients for %d variables", len(coefficients), len(variables))
	}
	if relation < kernel.Equal || relation > kernel.GreaterEqual {
		return fmt.Errorf("unknown relation %d", int(relation))
	}
	if constant < -kernel.Limit || constant > kernel.Limit {
		return fmt.Errorf("%w: the constant %d is not within ±%d", kernel.ErrOverflow, constant, kernel.Limit)
	}
	room := kernel.Limit - ints.Abs(constant)
	for i, x := range variables {
		coefficient := coefficientAt(coefficients, i)
		reach := magnitude(x)
		if reach > 0 && (coefficient < -room/reach || coefficient > room/reach) {
			return fmt.Errorf("%w: with term %d, %d × (%d..%d), the sum could pass %d", kernel.ErrOverflow, i, coefficient, x.Min(), x.Max(), kernel.Limit)
		}
		room -= ints.Abs(coefficient) * reach
	}
	return nil
}

// newLinearForm divides by the common factor, and makes the first coefficient positive.
func newLinearForm(terms []kernel.Term, relation kernel.Relation, constant int) linearForm {
	divisor := kernel.CommonFactor(terms)
	if (relation == kernel.Equal || relation == kernel.NotEqual) && constant%divisor != 0 {
		return linearForm{low: 1, high: 1, excluded: relation == kernel.NotEqual} // The sum is never the constant.
	}
	form := linearForm{terms: terms, low: -kernel.Limit, high: kernel.Limit, excluded: relation == kernel.NotEqual}
	if relation != kernel.LessEqual {
		form.low = interval.CeilDivide(constant, divisor)
	}
	if relation != kernel.GreaterEqual {
		form.high = interval.FloorDivide(constant, divisor)
	}
	if len(terms) > 0 && terms[0].Coefficient < 0 {
		divisor = -divisor
		form.low, form.high = -form.high, -form.low
	}
	for i := range terms {
		terms[i].Coefficient /= divisor
	}
	return form
}

func (f *linearForm) bounds() (least, greatest int) {
	for _, t := range f.terms {
		low, high := t.Bounds()
		least += low
		greatest += high
	}
	return least, greatest
}

// admits says whether the form holds if its terms add up to sum.
func (f *linearForm) admits(sum int) bool { return (f.low <= sum && sum <= f.high) != f.excluded }

// literal returns a form of one term, whose coefficient is then 1, as a literal.
func (f *linearForm) literal() kernel.Literal {
	return kernel.Literal{Var: f.terms[0].Var, Low: f.low, High: f.high, Outside: f.excluded}
}

// isDifference reports whether the sum is x − y.
func (f *linearForm) isDifference() bool {
	return len(f.terms) == 2 && f.terms[0].Coefficient == 1 && f.terms[1].Coefficient == -1
}

func postLinear(s *kernel.Store, form linearForm) {
	switch len(form.terms) {
	case 0:
		if !form.admits(0) {
			s.Fail()
		}
	case 1:
		form.literal().Enforce()
	default:
		if form.definesWidest() {
			kernel.MarkDerived(form.terms[0].Var)
		}
		s.Post(form.propagator())
	}
}

// definesWidest reports whether the form looks like a sum into its first variable.
func (f *linearForm) definesWidest() bool {
	widest := f.terms[0]
	return f.low == f.high && !f.excluded && widest.Coefficient == 1 && widest.Width() > f.terms[1].Width()
}

// propagator picks the cheapest propagator for a form of two or more terms.
func (f *linearForm) propagator() testable {
	x, y := f.terms[0].Var, f.terms[1].Var
	switch {
	case f.isDifference() && f.excluded:
		return &differentPair{x, y, f.low}
	case f.isDifference() && f.low == f.high:
		return &equalPair{x, y, f.low}
	case f.isDifference() && f.low == -kernel.Limit:
		return &orderedPair{x, y, f.high}
	case f.isDifference():
		return &orderedPair{y, x, -f.low}
	case f.excluded:
		return &differentSum{f.terms, f.low}
	case len(f.terms) <= shortSumTerms:
		return &shortSum{*f}
	}
	return newLongSum(*f)
}

func magnitude(x *kernel.Var) int { return max(-x.Min(), x.Max()) }
