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

// Instance is one extended global cardinality constraint. No function changes
// it, so one instance can serve concurrent calls.
type Instance struct {
	Values    []Value
	Variables []Variable
}

// Value is something that variables take.
type Value struct {
	// Name is optional. It appears in errors and explanations.
	Name string
	// Counts holds the allowed numbers of variables on this value.
	Counts CountSet
}

// Variable is one variable, or a group of interchangeable ones.
type Variable struct {
	// Name is optional. It appears in errors and explanations.
	Name string
	// Domain lists distinct indexes into Instance.Values.
	Domain []int
	// Costs is empty, or has the cost of each Domain entry, paid by every copy that takes it.
	Costs []int
	// Copies is the size of the group. Zero means one.
	Copies int
	// Take holds the allowed numbers of distinct values for each copy. The zero value means exactly one.
	Take CountSet `json:",omitzero"`
}

var takeOne = Counts(1)

// NumCopies returns Copies with its default applied.
func (v *Variable) NumCopies() int { return max(v.Copies, 1) }

// Takes returns Take with its default applied.
func (v *Variable) Takes() CountSet {
	if !v.Take.IsZero() {
		return v.Take
	}
	return takeOne
}

// Validate returns an error that names the first malformed entry. Every
// function that takes an instance makes the same checks.
//
// Summed over the variables, copies times domain size may be at most 4·10^18,
// and copies times absolute costs at most 10^18.
func (instance Instance) Validate() error {
	checker := newValidator(instance)
	for index := range instance.Variables {
		if _, err := checker.check(index); err != nil {
			return err
		}
	}
	return nil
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
