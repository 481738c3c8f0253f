package egcc

import (
	"fmt"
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
	instance             Instance
	lastSeen             []int
	total, cost, entries int
}

func newValidator(instance Instance) *validator {
	return &validator{instance: instance, lastSeen: make([]int, len(instance.Values)), entries: len(instance.Values)}
}

func (v *validator) checkFrom(start int) error {
	for index := start; index < len(v.instance.Variables); index++ {
		if _, quick := v.quickMask(&v.instance.Variables[index]); !quick {
			if _, err := v.check(index); err != nil {
				return err
			}
		}
	}
	return nil
}

// check also returns the variable's domain as a bit mask, if there are fewer than 64 values.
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
		mask |= 1 << (value & 63)
	}
	if v.entries += len(variable.Domain) + 1; v.entries > maxEntries {
		return 0, v.errorf(index, "more than %d values, variables and domain entries in all", maxEntries)
	}
	if !addProduct(&v.total, variable.NumCopies(), max(len(variable.Domain), 1), maxTotal) {
		return 0, v.errorf(index, "the total of copies times domain size would overflow the limit of %d", maxTotal)
	}
	for _, cost := range variable.Costs {
		if !addProduct(&v.cost, variable.NumCopies(), max(cost, -cost), maxCost) {
			return 0, v.errorf(index, "the total of copies times costs would overflow the limit of %d", maxCost)
		}
	}
	return mask, nil
}

// quickMask is check for the most common variable: a short domain among fewer
// than 64 values, and nothing else given. It returns false for any other, or on an error.
// It always reads eight entries, because a loop whose length cannot be predicted costs more.
func (v *validator) quickMask(variable *Variable) (uint64, bool) {
	domain, last := variable.Domain, len(variable.Domain)-1
	if len(v.lastSeen) >= 64 || uint(last) >= 8 || uint(variable.Copies) > 1 || len(variable.Costs) > 0 || !variable.Take.IsZero() {
		return 0, false
	}
	var mask uint64
	all := 0
	for position := range 8 {
		// The shift clamps the position to last without a branch.
		over := last - position
		value := domain[position+over&(over>>63)]
		mask, all = mask|1<<(value&63), all|value
	}
	if uint(all) >= 64 || mask>>len(v.lastSeen) != 0 || bits.OnesCount64(mask) != len(domain) ||
		v.entries >= maxEntries-9 || v.total >= maxTotal-8 {
		return 0, false
	}
	v.entries, v.total = v.entries+len(domain)+1, v.total+len(domain)
	return mask, true
}

func (v *validator) errorf(index int, format string, arguments ...any) error {
	return fmt.Errorf("%s: %s", v.instance.variableLabel(index), fmt.Sprintf(format, arguments...))
}

// addProduct adds a times b to total unless that would pass the limit.
func addProduct(total *int, a, b, limit int) bool {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > uint64(limit-*total) {
		return false
	}
	*total += int(low)
	return true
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
