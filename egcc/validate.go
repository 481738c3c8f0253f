package egcc

import (
	"fmt"
	"math"
	"math/bits"
	"strconv"
)

const (
	// maxTotal bounds the sum of copies times domain size, so that two totals can be added.
	maxTotal = 4_000_000_000_000_000_000
	// maxCost bounds the sum of copies times absolute cost.
	maxCost = 1_000_000_000_000_000_000
	// maxEntries bounds the values, the variables and the domain entries, which are indexed in 32 bits.
	maxEntries = 200_000_000
	// With fewer than maskBits values, a domain fits in one word, with a bit to spare.
	maskBits = 64
	// quickDomain is the longest domain that quickMask takes.
	quickDomain = 8
)

// Validate returns an error that names the first malformed entry. Every
// function that takes an instance makes the same checks.
//
// Summed over the variables, copies times domain size may be at most 4·10^18,
// and copies times absolute costs at most 10^18.
func (instance Instance) Validate() error {
	if err := validateRules(instance); err != nil {
		return err
	}
	return newValidator(instance).checkFrom(0)
}

// validator checks variables one at a time, so that it can share a pass over them.
type validator struct {
	instance Instance
	// lastSeen has, for each value, one more than the last variable that listed it.
	lastSeen []int
	// These are the sums so far that maxTotal, maxCost and maxEntries bound.
	total, cost, entries int
}

func newValidator(instance Instance) *validator {
	return &validator{instance: instance, lastSeen: make([]int, len(instance.Values)), entries: len(instance.Values)}
}

func (v *validator) checkFrom(start int) error {
	for index := start; index < len(v.instance.Variables); index++ {
		_, quick := v.quickMask(&v.instance.Variables[index])
		if quick {
			continue
		}
		_, err := v.check(index)
		if err != nil {
			return err
		}
	}
	return nil
}

// check also returns the variable's domain as a bit mask, if there are fewer than maskBits values.
func (v *validator) check(index int) (mask uint64, err error) {
	variable := &v.instance.Variables[index]
	if variable.Copies < 0 {
		return 0, v.errorf(index, "copies is negative (%d)", variable.Copies)
	}
	if len(variable.Costs) > 0 && len(variable.Costs) != len(variable.Domain) {
		return 0, v.errorf(index, "%d costs for a domain of %d values", len(variable.Costs), len(variable.Domain))
	}
	for _, value := range variable.Domain {
		if uint(value) >= uint(len(v.lastSeen)) {
			return 0, v.errorf(index, "the domain has index %d, but there are %d values", value, len(v.lastSeen))
		}
		if v.lastSeen[value] == index+1 {
			return 0, v.errorf(index, "the domain has %s twice", v.instance.valueLabel(value))
		}
		v.lastSeen[value] = index + 1
		mask |= maskOf(value)
	}
	return mask, v.addToTotals(index)
}

func maskOf(value int) uint64 { return 1 << (uint(value) % maskBits) }

func (v *validator) addToTotals(index int) error {
	variable := &v.instance.Variables[index]
	v.entries += len(variable.Domain) + 1
	if v.entries > maxEntries {
		return v.errorf(index, "more than %d values, variables and domain entries in all", maxEntries)
	}
	v.total = addProduct(v.total, variable.NumCopies(), max(len(variable.Domain), 1))
	if v.total > maxTotal {
		return v.errorf(index, "the total of copies times domain size would overflow the limit of %d", maxTotal)
	}
	v.cost = addProduct(v.cost, variable.NumCopies(), absoluteSum(variable.Costs))
	if v.cost > maxCost {
		return v.errorf(index, "the total of copies times costs would overflow the limit of %d", maxCost)
	}
	return nil
}

// quickMask is check for the most common variable: a short domain among few
// values, and nothing else given. It returns false for any other, or on an error.
func (v *validator) quickMask(variable *Variable) (mask uint64, quick bool) {
	domain := variable.Domain
	if len(v.lastSeen) >= maskBits || len(domain) == 0 || len(domain) > quickDomain || !variable.isPlain() {
		return 0, false
	}
	// It reads the last entry again and again, because a loop whose length cannot be predicted costs more.
	last := len(domain) - 1
	allBits := 0
	for position := range quickDomain {
		value := domain[minWithoutBranch(position, last)]
		mask |= maskOf(value)
		allBits |= value
	}
	if uint(allBits) >= maskBits || mask>>len(v.lastSeen) != 0 || bits.OnesCount64(mask) != len(domain) {
		return 0, false
	}
	if v.entries+quickDomain >= maxEntries || v.total+quickDomain > maxTotal {
		return 0, false
	}
	v.entries += len(domain) + 1
	v.total += len(domain)
	return mask, true
}

// isPlain reports whether a variable is one copy that takes one value at no cost.
func (v *Variable) isPlain() bool { return uint(v.Copies) <= 1 && len(v.Costs) == 0 && v.Take.IsZero() }

// minWithoutBranch is for an index, where the compiler would turn min into a jump.
func minWithoutBranch(a, b int) int {
	difference := b - a
	ifNegative := difference >> (bits.UintSize - 1)
	return a + difference&ifNegative
}

func (v *validator) errorf(index int, format string, arguments ...any) error {
	return fmt.Errorf("%s: %s", v.instance.variableLabel(index), fmt.Sprintf(format, arguments...))
}

// absoluteSum returns the sum of the costs' sizes, or a number above maxCost if the sum is.
func absoluteSum(costs []int) int {
	total := uint(0)
	for _, cost := range costs {
		total += uint(max(cost, -cost))
		if total > maxCost {
			return maxCost + 1
		}
	}
	return int(total)
}

// addProduct returns total plus a times b, or math.MaxInt if that is less.
func addProduct(total, a, b int) int {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > uint64(math.MaxInt-total) {
		return math.MaxInt
	}
	return total + int(low)
}

func (instance Instance) valueLabel(index int) string {
	return label("value", instance.Values[index].Name, index)
}

func (instance Instance) variableLabel(index int) string {
	return label("variable", instance.Variables[index].Name, index)
}

func label(kind, name string, index int) string {
	if name == "" {
		return kind + " " + strconv.Itoa(index)
	}
	return kind + " " + strconv.Quote(name)
}
